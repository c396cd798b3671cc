import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { embedFiles } from "../../src/formats/document/embed-files.js";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { readVariables } from "../../src/formats/document/read-variables.js";
import { Random } from "../../src/numeric/random.js";
import { packagePath } from "../../src/paths.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { fromUserPoint, namedSolution, toUserPoint } from "../../src/usecases/input/points.js";

/** The objective and the constraints' bodies at a point as users write it. */
function valuesAt(document: string | object, point: (number | string)[]) {
  const { graph, variables, objective, constraints } = readDocument(
    typeof document === "string" ? parseDocumentText(document) : document,
  );
  const values = interpretGraph(graph, fromUserPoint(variables, point, "point"));
  return [objective, ...constraints.map(({ body }) => body)].map((node) => values[node]);
}

const near = (numbers: number[]) => numbers.map((number) => expect.closeTo(number, 9));
const caseText = (name: string) =>
  readFileSync(packagePath("tests", "cases", "documents", `${name}.yaml`), "utf8");

describe("the cases", () => {
  it.each([
    ["matrix-variable", new Array(6).fill(1 / 3), [2 / 3, 0, 0]],
    ["bounds-from-data", [4, 6, 2, Math.PI], [21, 0]],
    ["table-by-name", [2, "alloy"], [5.6, 0]],
    ["constraint-block", [3, 1], [5, 0, 0]],
    ["recurrence", [5, 0, 0], [5, 0]],
    ["linear-solve", [5, 5], [10, -0.6, -0.2]],
    ["tour-distinct", [0, 1, 2, 3], [20, 0]],
    ["tour-distinct", [0, 1, 0, 1], [8, -2]],
    ["integer-max", [4, 0.5], [12.5, 0]],
  ])("%s", (name, point, expected) => {
    expect(valuesAt(caseText(name), point)).toEqual(near(expected));
  });
});

describe("variables", () => {
  const parameters = { n: 2, cap: [4, 6, 9], price: { oak: 3, ash: 5 }, half: "1 / 2" };
  const definitions = { m: "len(cap)", total: "np.sum(x)" };
  const declare = (variable: object) =>
    readDocument({ parameters, definitions, variables: [{ name: "x", ...variable }], minimize: 0 });

  it.each([
    [{ size: "n + 1", upper: "2 * cap" }, [8, 12, 18]],
    [{ size: "m", upper: "half * sum(cap)" }, [9.5, 9.5, 9.5]],
    [{ size: ["n", 3], upper: "cap" }, [4, 6, 9, 4, 6, 9]],
    [{ shape: "(m, n)", upper: "cap[:, None]" }, [4, 4, 6, 6, 9, 9]],
    [
      {
        shape: [2, 2],
        upper: [
          [1, "n"],
          [null, "price['oak']"],
        ],
      },
      [1, 2, Infinity, 3],
    ],
    [{ upper: "cap" }, [4, 6, 9]],
    [{ upper: "np.pi / 2" }, [Math.PI / 2]],
  ])("takes sizes and bounds from the data: %j", (variable, uppers) => {
    expect(declare(variable).variables.map(({ upper }) => upper)).toEqual(uppers);
  });

  it("takes values from the data", () => {
    const read = (values: string) =>
      readDocument({ parameters, variables: [{ name: "x", values }], minimize: 0 }).variables[0].values;
    expect(["cap", "price", "range(2, 7, 2)"].map(read)).toEqual([
      [4, 6, 9],
      ["oak", "ash"],
      [2, 4, 6],
    ]);
  });

  it.each([
    [{ upper: "total" }, /^variables\[0\].upper: .*total uses x; write such a bound as a constraint/],
    [{ size: "n / 4" }, /^variables\[0\].size: expected a whole number/],
    [{ shape: [3, 2], upper: "cap" }, /is a matrix of shape \(3, 2\), but this is a vector of size 3/],
    [{ upper: "capp" }, /^variables\[0\].upper, column 1: .*did you mean "cap"/],
    [{ upper: "log(-1)" }, /NaN/],
    [{ size: 2, shape: 2 }, /not both/],
    [{ lower: 0, step: 1 }, /needs both bounds/],
    [{ lower: 0, upper: 1, step: 0 }, /above 0/],
    [{ type: "integer", lower: 0, upper: 4, step: 0.5 }, /must be whole/],
  ])("refuses %j", (variable, message) => {
    expect(() => declare(variable)).toThrow(message);
  });

  it("gives a matrix back as a list of rows", () => {
    const { variables } = readVariables([
      { name: "W", shape: [2, 3] },
      { name: "v", size: 1 },
      { name: "y" },
    ]);
    expect(namedSolution(variables, [1, 2, 3, 4, 5, 6, 7, 8])).toEqual({
      W: [
        [1, 2, 3],
        [4, 5, 6],
      ],
      v: [7],
      y: 8,
    });
  });

  it.each([
    [{ lower: 0, upper: 0.3, step: 0.1 }, [0, 0.1, 0.2, 0.3]],
    [{ lower: -0.25, upper: 1, step: 0.5 }, [-0.25, 0.25, 0.75]],
    [{ type: "integer", lower: 0.5, upper: 12, step: 5 }, [1, 6, 11]],
    [{ lower: 0, upper: "pi", step: "pi / 2" }, [0, Math.PI / 2, Math.PI]],
    [{ lower: 2, upper: 2, step: 1 }, [2]],
  ])("keeps the true values of the grid %j in points and expressions", (variable, values) => {
    const document = { variables: [{ name: "t", ...variable }], minimize: "t" };
    const { variables } = readDocument(document);
    expect(variables).toMatchObject([{ type: "integer", lower: 0, upper: values.length - 1 }]);
    expect(values.flatMap((_, at) => toUserPoint(variables, [at]))).toEqual(values);
    expect(values.flatMap((value) => valuesAt(document, [value]))).toEqual(values);
  });

  it("evaluates a point between a grid's values as it is given", () => {
    const document = { variables: [{ name: "t", lower: 1, upper: 2, step: 0.25 }], minimize: "t" };
    expect(valuesAt(document, [1.3])).toEqual(near([1.3]));
  });
});

describe("tables by name", () => {
  const variables = [
    { name: "metal", values: ["tin", "steel"] },
    { name: "parts", size: 2, values: ["tin", "steel"] },
    { name: "grade", values: [316, 304] },
    { name: "k", type: "integer", lower: 0, upper: 1 },
  ];
  const parameters = {
    density: { steel: 8, lead: 11, tin: 7 },
    price: { 304: 2, 316: 3 },
    stock: { steel: { E: 200, sizes: [1, 2], maker: "Acme" }, tin: { E: 50, sizes: [3, 4], maker: "Tinco" } },
    joint: { steel: { steel: 1, tin: 2 }, tin: { steel: 3, tin: 4 } },
    items: [{ mass: 5 }, { mass: 6 }],
    sheet: { csv: "name,density,cost,maker\nsteel,8,2,Acme\ntin,7,20,Tinco" },
    routes: { csv: ",steel,tin\nsteel,1,2\ntin,3,4" },
  };

  it.each([
    ["density[metal] + density['lead']", 19],
    ["density[parts] @ [1, 10]", 87],
    ["price[grade]", 2],
    ["stock[metal]['E'] + stock[parts[0]].E + stock[metal, 'sizes'][k]", 252],
    ["stock[metal]['maker'] == 'Acme'", 1],
    ["joint[parts[0]][parts[1]]", 3],
    ["items[k]['mass'] + sum(item['mass'] for item in items)", 17],
    ["sum(d * (metal == name) for name, d in density.items() if name != 'lead')", 8],
    ["max(density.values()) + len(density)", 14],
    ["len(set(parts)) + len({metal, parts[1]})", 3],
    [
      "sheet['cost'][metal] + sheet[metal]['cost'] + sheet[metal, 'cost'] + sheet[metal].cost + sheet.cost[metal]",
      10,
    ],
    ["sheet['cost'] @ [1, 2] + sum(sheet.density[parts])", 57],
    ["(sheet.maker[metal] == 'Acme') + (sheet.name[k] == 'tin')", 2],
    ["routes[parts[0], parts[1]] + routes['tin']['steel'] + routes[k, 0] + np.sum(routes)", 19],
  ])("%s", (minimize, expected) => {
    expect(valuesAt({ variables, parameters, minimize }, ["steel", "tin", "steel", 304, 1])).toEqual([
      expected,
    ]);
  });
});

describe("CSV parameters", () => {
  const read = (data: unknown, minimize = "0") =>
    valuesAt({ variables: [{ name: "x" }], parameters: { data }, minimize }, [0])[0];

  it.each([
    ["1,2\n3,4\n", "data[1, 0]", 3],
    ["Prices\n\nname,a,b\ntin; pure,1,2\nlead,3,4", "data['lead', 'b']", 4],
    ["1,2,3", "data @ [1, 1, 1]", 6],
    ["# made by savetxt\n1.0e+00  2.5e+00\n3.0e+00 -4.0e+00\n", "data[1, 1]", -4],
    ["peak demand\r\n5\r\n7\r\n", "data[1] + sum(data['peak demand'])", 19],
    ["a;b;\n1,5;2\n2,25;3;\n;;\n", "sum(data.a)", 3.75],
    [",0,1\n0,5,6\n1,7,8\n", "data[1, 0] + data.shape[1]", 9],
  ])("reads %j", (csv, minimize, expected) => {
    expect(read({ csv }, minimize)).toBe(expected);
  });

  it.each([
    ["a,b\n1,2\n3", /^parameters.data, line 3: this row has 1 cell/],
    ["a,b\n1,2\n3,", /line 3: cell 2 of this row has no number/],
    ["a,b\n1,2\n3,x", /line 3: expected a number/],
    ["0,1\n5,6", /could be a header or data/],
    ["steel,8\ntin,7", /could be a header or data/],
    ["name,a\ntin,1\nlead,2\nTotal,3", /line 4: this row holds the totals/],
    ["a,a\n1,2", /"a" twice/],
  ])("refuses %j", (csv, message) => {
    expect(() => read({ csv })).toThrow(message);
  });

  it.each(["data.csv", { file: "data.csv" }, { csv: "data.csv" }])("never opens %j itself", (data) => {
    expect(() => read(data)).toThrow(/"data.csv" did not come with the document/);
  });

  it("has files put in by whoever may read them", () => {
    const files: Record<string, string> = { "a.csv": "steel,8\ntin,7", "b.csv": "u,v\n1,2\n3,4" };
    const parameters = { a: { file: "a.csv", header: false }, b: { file: "b.csv", column: "v" }, c: "b.csv" };
    const document = { variables: [{ name: "x" }], parameters, minimize: "a['tin'] + b @ c.u" };
    expect(valuesAt(embedFiles(document, (path) => files[path]) as object, [0])).toEqual([21]);
  });
});

describe("a block of constraints", () => {
  const bodies = (constraints: string) =>
    valuesAt(`variables: [{name: a}, {name: b}]\nminimize: 0\nconstraints: ${constraints}`, [1, 5]).slice(1);

  it.each([
    [
      "|\n  # limits; both\n  a <= 3  # first\n\n  -a + b <= 0\n  (a + b) / 2 >= 1\n  [v <= 0 for v in (a, b)]",
      [-2, 4, -2, 1, 5],
    ],
    ["|\n  a +\n  b <= 3\n  max(a,\n    b) <= 1\n  a\n  + b\n  <= 2", [3, 4, 4]],
    ["|\n  a <= 0 or\n  b <= 0\n  or b <= 6\n  2 * a <= 1", [-1, 1]],
    ["|\n  a <= 3,\n  b <= 3,", [-2, 2]],
    ["a <= 3; b <= 3;", [-2, 2]],
    [">\n  a <= 3\n  b <= 3", [-2, 2]],
    ["\n  a <= 3\n  -b <= 3", [-2, -8]],
    ["\n  low: a <= 3\n  high: b <= 3", [-2, 2]],
    ["\n  - name: both\n    expression: |\n      a <= 3\n      b <= 3", [-2, 2]],
  ])("%j", (text, expected) => {
    expect(bodies(text)).toEqual(expected);
  });

  it.each(["|\n  - a <= 3\n  - b <= 3", "|\n  0 <= a\n  + b <= 3"])("is not guessed at in %j", (text) => {
    expect(() => bodies(text)).toThrow(/separate comparisons/);
  });
});

describe("recurrences", () => {
  const read = (definitions: object, minimize: string) =>
    valuesAt({ variables: [{ name: "u", size: 3 }], definitions, minimize }, [1, 2, 3])[0];

  it.each([
    [{ s: "[10] + [s[t] / 2 + u[t] for t in range(3)]" }, "s[-1]", 5.5],
    [{ s: "np.array([u[t] + (2 * s[t - 1] if t > 0 else 0) for t in range(3)])" }, "sum(s * 2)", 32],
    [{ s: "[u[t] + sum(s[:t]) for t in range(3)]" }, "s[2]", 7],
    [{ s: "[u[t] + (0.5 * s[t + 1] if t < 2 else 0) for t in range(3)]" }, "s[0]", 2.75],
    [
      { p: "[0] + [p[t] + v[t + 1] for t in range(3)]", v: "[0] + [v[t] + u[t] - p[t] for t in range(3)]" },
      "p[3]",
      5,
    ],
    [
      { s: "np.array([[1, 0]] + [np.array([[1, 1], [0, 1]]) @ s[t] + u[t] for t in range(3)])" },
      "s[3, 0]",
      11,
    ],
    [{ s: "[[0, 1]] + [[s[t][0] + s[t, 1], s[t][1] * u[t]] for t in range(3)]" }, "s[3][0] + s[3][1]", 10],
    [
      {
        C: "[[max(C[i - 1][j] if i else 0, C[i][j - 1] if j else 0) + u[j] * (i + 1) for j in range(3)] for i in range(2)]",
      },
      "C[-1][-1]",
      13,
    ],
    [{ e: "[u[0], step(0), step(1)]", step: "lambda t: 2 * e[t]" }, "e[2]", 4],
    [{ level: "lambda t: u[0] if t == 0 else 2 * level(t - 1) + u[t]" }, "level(2)", 11],
  ])("%j", (definitions, minimize, expected) => {
    expect(read(definitions, minimize)).toBe(expected);
  });

  it.each([
    [
      "[s[t - 1] + u[t] for t in range(3)]",
      /^definitions.s: s\[1\] needs s\[0\], which needs it in turn; give the recurrence a start/,
    ],
    ["[s[0]]", /s\[0\] needs itself/],
    ["[1, sum(s)]", /take single elements/],
    ["[1 for t in range(s[0])]", /length of a recurrence/],
  ])("refuses %s", (s, message) => {
    expect(() => read({ s }, "0")).toThrow(message);
  });
});

describe("a pasted lambda", () => {
  const head = "variables: [{name: v, size: 2}, {name: w}]\nparameters: {c: 10}\n";

  it.each([
    ["minimize: lambda x: x[0] + c * x[2]", [31]],
    ["minimize: lambda w, v: v[1] * w", [6]],
    ["minimize: lambda p, q: p[1] * q", [6]],
    ["minimize: lambda p, q, r: p - r", [-2]],
    ["minimize: lambda x, c, k=2: c * x[k]", [30]],
    ["minimize: 0\nconstraints:\n  - lambda x: x[1] <= 5\n  - 'lambda w: w >= 5'", [0, -3, 2]],
    ["definitions:\n  f: lambda x: sum(x)\nminimize: f", [6]],
    [
      "definitions:\n  area: lambda r, k=2: k * r**2\n  fits: lambda r: area(r) <= c\nminimize: area(w, k=1)\nconstraints: [fits(v)]",
      [9, -8, -2],
    ],
  ])("%j", (text, expected) => {
    expect(valuesAt(head + text, [1, 2, 3])).toEqual(expected);
  });

  it("still needs a comparison to be a constraint", () => {
    expect(() => valuesAt(`${head}minimize: 0\nconstraints:\n  - lambda x: 1 - x[0]`, [1, 2, 3])).toThrow(
      /needs a comparison/,
    );
  });
});

it("sorts vectors of every length", () => {
  const random = new Random("sorting");
  for (let size = 1; size <= 40; size++) {
    const point = Array.from({ length: size }, () => random.below(size));
    const document = {
      variables: [{ name: "x", size }],
      minimize: "len(set(x))",
      constraints: ["np.sort(x) <= 0", "np.argsort(x) <= 0"],
    };
    const order = [...point.keys()].sort((a, b) => point[a] - point[b]);
    expect(valuesAt(document, point)).toEqual([
      new Set(point).size,
      ...order.map((at) => point[at]),
      ...order,
    ]);
  }
});

describe("first drafts", () => {
  const vector = "variables: [{name: x, size: 2}]\n";

  it("reads a comprehension without brackets, and a name before a comparison", () => {
    const text = `${vector}minimize: x[0]\nconstraints:\n  - x[i] <= i for i in range(2)\n  - total mass: sum(x) <= 1`;
    expect(valuesAt(text, [3, 5])).toEqual([3, 3, 4, 7]);
    expect(readDocument(parseDocumentText(text)).constraints[2].name).toBe("total mass");
  });

  it("does not take a loop's head for a name", () => {
    expect(() => valuesAt(`${vector}minimize: x[0]\nconstraints:\n  - for e in x: e <= 1`, [0, 0])).toThrow(
      /unknown key/,
    );
  });

  it("looks records up by the names that they carry, whatever their order", () => {
    const stock = [
      { name: "alloy", cost: 3 },
      { name: "steel", cost: 1 },
    ];
    const document = { parameters: { stock }, minimize: "stock[metal].cost + stock['alloy'].cost" };
    const variables = (...values: string[]) => [{ name: "metal", values }];
    expect(valuesAt({ ...document, variables: variables("steel", "alloy") }, ["steel"])).toEqual([4]);
    expect(() => valuesAt({ ...document, variables: variables("steel", "Alloy") }, ["steel"])).toThrow(
      /no entry "Alloy"/,
    );
  });

  it("reads thousands in a table whose other columns have decimal commas", () => {
    const parameters = { p: { csv: "rate;load\n1,5;2.000\n2,5;3.000" } };
    expect(valuesAt({ variables: [{ name: "x" }], parameters, minimize: "p.rate @ p.load" }, [0])).toEqual([
      10_500,
    ]);
  });

  it.each([",1.5,2", "about 0,1.5,2", "3,1.5x,2"])(
    "does not drop the row %s of a CSV matrix as a header",
    (row) => {
      const parameters = { p: { csv: `${row}\n1.5,0,3\n2,3,0` } };
      expect(() => valuesAt({ variables: [{ name: "x" }], parameters, minimize: "np.sum(p)" }, [0])).toThrow(
        /line 1: .* a header or data/,
      );
    },
  );

  it("says that a list of objectives is one, though YAML cannot parse it", () => {
    expect(() => parseDocumentText(`${vector}minimize: [x[0]**2, x[1]]`)).toThrow(/For several objectives/);
    expect(() => parseDocumentText(`${vector}minimize: [x[0], x[1]] @ x[:]`)).toThrow(/may need quotes/);
  });
});
