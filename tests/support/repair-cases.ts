// Problem documents on which both our repair and the Python package's are tested.

const box = (size: number, lower = 0, upper = 1) => [{ name: "x", size, lower, upper }];

export const CURVED = {
  variables: box(5, -2, 2),
  minimize: "sum(x)",
  constraints: ["x @ x == 1", "x[0] * x[1] == 0.2"],
};

export const ODD_UNITS = {
  variables: [
    { name: "a", lower: 0, upper: 1e-6 },
    { name: "b", lower: 0, upper: 1e7 },
    { name: "c", lower: 0, upper: 1 },
  ],
  minimize: "(1e6 * a - 0.5)**2 + (b / 1e7)**2 + c**2",
  constraints: ["1e6 * a + b / 1e7 + c == 1.1", "1e-9 * (c - b / 1e7) >= 1e-10"],
};

export const RUGGED = {
  variables: box(6),
  minimize: "sum(x)",
  constraints: ["sum(sin(40 * x)) == 7"],
};

export const SLACK = { variables: box(3), minimize: "sum(x)", constraints: ["sum(x) <= 4"] };

export const ASSIGNMENT = {
  variables: [{ name: "b", type: "binary", size: 64 }],
  definitions: { X: "b.reshape(8, 8)" },
  minimize: "np.sum(X * abs(np.arange(8)[:, None] - (3 * np.arange(8)) % 8))",
  constraints: ["X.sum(axis=0) == 1", "X.sum(axis=1) == 1"],
};

export const WIDE_INTEGERS = {
  variables: [{ name: "n", type: "integer", size: 4, lower: 0, upper: 100_000 }],
  minimize: "n[0]",
  constraints: ["np.array([1, 7, 11, 13]) @ n == 1234567"],
};

export const SWITCHED_UNITS = {
  variables: [{ name: "on", type: "binary", size: 20 }, ...box(20, 0, 10)],
  minimize: "sum(on)",
  constraints: ["x <= 10 * on", "x >= 6 * on", "sum(x) == 183"],
};

export const CATALOGUE = {
  variables: [{ name: "c", size: 30, values: [9, 1, 14, 4, 20, 7, 2, 17, 11, 5] }],
  minimize: "sum(c)",
  constraints: ["c >= 1 + np.arange(30) % 20"],
};
