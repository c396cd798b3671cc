// Expressions that use every construct and function, over the names that `variables` and `parameters` declare.
import type { Random } from "../../src/numeric/random.js";

export const variables = [
  { name: "x", size: 4, lower: -3, upper: 3 },
  { name: "y", lower: -3, upper: 3 },
  { name: "k", type: "integer", lower: 0, upper: 2 },
  { name: "p", type: "integer", size: 3, lower: 0, upper: 2 },
];
export const parameters = {
  c: [1.5, -0.7, 2.25, 0.3],
  A: [
    [0.5, 0, -1.25, 2],
    [3, 1.1, 0.2, -0.4],
    [-2, 0.9, 4, 1.7],
  ],
  B: [0, 1].map((i) => [0, 1, 2].map((j) => [0, 1, 2, 3].map((l) => 12 * i + 4 * j + l + 0.5))),
};

export const lines = (text: string) => text.trim().split(/\s*[\n;]\s*/);

export const WRITTEN = lines(`
  -y**2; 2**-1; 2**3**2; -2**-y**2; 1 - y - 3; 8 / y / 2; 7 // y * 2 % 3; -7 % 3; 1 // 0.1; +-+y; 1_000 + 1e-3 + .5 + 2.
  not y > 0; not y > 0 or k == 1 and x[0] < 0; k and y; k or y; 0 and x[9]; 1 or x[9]; -1 < y < 1; 0 < k <= 1 != y
  y if k else -y; 1 if k == 0 else 2 if k == 1 else 3; x[9] if len(x) > 9 else x[0]; x if y > 0 else c
  k in [0, 2]; k not in (1,); 2.25 in c; 3 in A; (k, 1) == (1, 1); (0, 1) in [(0, 1), (1, 2)]; [1] == (1,)
  (x > 0) & (c > 0); (x > 0) | ~(c > 0); np.isin(p, [0, 2]); (x > 0).astype(float) * c; np.array([1.7, y], dtype=int)
  x[-1]; x[::-1]; x[3:0:-2]; x[-9:9]; x[2:1]; x[[0, 0, -1]]; x[c > 0]; x[:, None] - x; x[None, :]; x[np.newaxis]
  A[1, 2]; A[1][2]; A[:, 0]; A[1][::2]; A[1][None]; A[-1]; A[1:, :-1]; A[[0, 2], [1, 3]]; A[[0, 2]]; A[:, [1, 3]]; A[(1, 2)]
  A[1:][0]; A[[0, 2]][1]; A.T; A.T[1]; B[1, :, [0, 2]]; B[:, 1, [0, 2]]; B[[0, 1], :, [0, 2]]; B[None, 0, [1, 2]]; B[1][2][3]; B.T
  c[k]; c[k + 1]; c[-k]; c[k - 1]; c[(k + 3) % 4]; c[min(2 * k, 3)]; c[int(abs(y))]; c[k // 2]; x[k]; c[p]; A[k]; A[:, k]
  A[k, p[0]]; A[k][p[1]]; A[p[:-1], p[1:]]; A[np.arange(3), p]; A[k, 1:]; [5, y, 7][k]; (A * x)[k, p[0]]; c[p[k]]
  [1, y] + [3]; [y] * 3; 2 * (1, y); [1, 2, 3, 4] * x; x + [1, 2, 3, 4]; [x, c][1]; [1, 2, 3][1:] + [4]
  [i * j for i in range(3) for j in range(i) if (i + j) % 2]; [x for x in x]; [[i + j for j in range(2)] for i in range(3)]
  sum(a * b for a, b in zip(x, c)); sum(i * v for i, v in enumerate(x, 1)); [a + b for i, (a, b) in enumerate(zip(x, p))]
  sum(row * y for row in A); sum([x, c]); np.sum([x, c]); np.sum(row for row in A); sum(x, 10); sum([]); list(range(5, 0, -2))
  [v for v in reversed(x)]; max(x); max(y, 0, k); min(v * v for v in x); min([y, 1]); np.max(x, 0); np.max(A, 1); np.amin(A * x)
  A @ x; p @ A; A @ A.T; x @ x; np.dot(A, x); np.dot(y, x); x.dot(c); np.inner(A, x); np.outer(x, p); np.matmul(A.T, A) @ x
  np.sum(A * x, axis=0); (A * x).sum(axis=-1, keepdims=True); np.sum(B, 1); np.prod(x); np.mean(A * x, axis=1); x.mean(); np.ptp(x)
  np.var(x); x.std(ddof=1); np.all(x > -2); (A > y).any(axis=0); all(v > -2 for v in x); np.count_nonzero(p); np.prod([])
  np.linalg.norm(x); np.linalg.norm(x, 1); np.linalg.norm(x, ord=np.inf); np.linalg.norm(x, -np.inf); np.linalg.norm(x, 3)
  np.linalg.norm(A * x); np.linalg.norm(A, "fro"); np.linalg.norm(A * x, axis=1); np.linalg.norm(p, 0)
  np.cumsum(x); np.cumsum(A * x); np.cumprod(A, axis=0); np.diff(x); np.diff(x, 2); np.diff(A * x, axis=0); np.diff(B, axis=1)
  np.clip(x, -1, c); x.clip(min=0); np.clip(x, None, 1); np.where(x > 0, np.sqrt(x), c); np.round(x, 1); np.round(50 * x, -1); round(2.5)
  np.arange(4); np.arange(1, 2, 0.1); np.arange(5, 0, -2); np.linspace(0, y, 5); np.linspace(0, 1, 4, endpoint=False); np.linspace(2, 3, 1)
  np.zeros((2, 3)); np.ones(2); np.full(3, y); np.eye(3); np.ones_like(A); np.diag(x); np.diag(A); np.trace(A * x)
  x.reshape(2, -1); np.reshape(A, (2, 6)); A.flatten(); A.shape; A.shape[1]; A.size; B.ndim; len(A)
  np.concatenate([x, p]); np.concatenate((A, A * y), axis=1); np.hstack([x, y]); np.hstack([A, A]); np.vstack([A, x])
  np.column_stack([x, c]); np.append(x, y); np.roll(x, 1); np.roll(x, -5); np.roll(A, 1); np.roll(A, 1, axis=0); np.flip(A); np.flip(A, 1)
  math.log(8, 2); math.log(y * y); math.hypot(y, 1, k); math.dist(x, c); math.prod(x); math.prod(A); math.fsum(x); math.fmod(y, 0.7)
  math.pi + np.e + math.tau; math.atan2(y, k); math.pow(2, y); pow(y, 2); float("inf"); int(y); bool(k); np.logical_xor(x > 0, c > 0)
  np.sort(x); np.sort(A * x); np.sort(A * x, axis=0); np.sort(A * x, axis=None); np.sort(B * y, 1); np.sort(x[:1]); np.sort(x[:0]); np.sort(c)
  sorted(x); sorted([y, k, 1], reverse=True); sorted(v * v for v in x)[-2]; np.argsort(x); np.argsort(np.append(p, p), kind="stable"); c[x.argsort()]
  np.argmin(x); (A * x).argmax(axis=1); np.argmax(A * x); c[np.argmax(x)]; np.argmin([1, k, 0]); np.median(x); np.median(x[1:]); np.median(A * x, axis=0)
  np.quantile(x, 0.9); np.percentile(A * x, 25, axis=1); np.average(x); np.average(x, weights=c); np.average(A, 1, x); np.average(A, 0, A * x + 9)
  np.tile(x, 2); np.tile(x, (2, 1)); np.tile(A, 2); np.tile(A, (2, 1, 2)); np.tile(y, 3); np.tile(x, 0); np.repeat(x, 2); np.repeat(y, 3)
  np.repeat(A, 2); np.repeat(A, [1, 0, 2], axis=0); x.repeat([2, 1, 0, 1]); np.delete(x, -1); np.delete(A, [0, 2], axis=1); np.delete(x, c > 0)
  np.stack([x, c]); np.stack([A, A * y], axis=-1); np.stack([y, k]); np.block([[A, A * y], [x, c]]); np.block([x, y]); np.triu(A * x, 1); np.tril(A)
  A[np.ix_([0, 2], [1, 3])]; A[np.ix_(p, c > 0)]; np.interp(x, [-2, 0, 1], [5, 1, 4]); np.interp(y, [0], [3]); np.interp(k, [0, 1, 2], x[1:])
  np.interp(x, [-1, 1], [y, 2], left=-7, right=k); np.interp(k, [0, 1, 1, 2], c); np.interp(c, np.sort(x), c); np.interp(np.sqrt(x), [0, 1], [1, 2])
  len(set(p)); len(set([k, 1, 2])); len({v // 2 for v in p}); len(np.unique(np.floor(x))); np.unique(p // 2).size; np.unique([3, 1, 3]); k in {0, 2}
  len(set(zip(p // 2, [0, 0, 1]))); set(p) == set(range(3)); {k, 1} == {1}; 2 in set(p // 2); {0: 5, 1: y, 2: 7}[k]; {"a": x, "b": c}["b"][k]
  sum({i: i * y for i in range(3)}.values()); dict(zip([2, 1, 0], A))[k]; [a * b for a, b in {1: y, 2: k}.items()]
  np.linalg.solve(A[:, 1:] * x[1:], p); np.linalg.solve(A[:, :3], x[:3]); np.linalg.solve(np.outer(x, c) + np.eye(4), A.T); np.linalg.solve([[y]], [2])
  np.linalg.solve([[k, 1], [1, y]], [1, 2]); np.linalg.solve([[1e-18 * y, 1], [1, 1]], [1, 2]); np.linalg.solve(np.eye(3)[p] * y, x[1:])
  np.linalg.inv(A[:, 1:] + np.diag(x[1:])); np.linalg.inv(A[:, :3]); np.linalg.det(A[:, 1:] - y); np.linalg.det(np.eye(3)[p]); np.linalg.det([[k, y], [0, 1]])
  np.linalg.det([[k, 1, y], [k, 2, 0], [2 * k, y, 1]]); np.linalg.det(np.ones((2, 2))); np.linalg.det(np.cos(np.outer(np.arange(12), np.tile(x, 3) + np.arange(12))))
  ${"sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan arcsin arccos arctan sinh cosh tanh arcsinh arccosh arctanh floor ceil trunc rint fix sign fabs square reciprocal negative degrees radians logical_not"
    .split(" ")
    .map((name) => `np.${name}(x / 2)`)
    .join(";")}
  ${"add subtract multiply divide floor_divide power mod remainder fmod arctan2 minimum maximum hypot logical_and logical_or"
    .split(" ")
    .map((name) => `np.${name}(x, c)`)
    .join(";")}
`);

/** S is a scalar, V a vector of size 4, and M a matrix of shape (3, 4). */
const GRAMMAR: Record<string, { leaves: string[]; rules: string[] }> = {
  S: {
    leaves: lines("y; x[0]; x[-2]; c[k]; A[k][p[0]]; np.e; 0.75; 2.5"),
    rules: lines(`
      S + S; S - S; S * S; S / S; -S; (S); (S) ** 2; np.abs(S) ** np.sin(S); 2.0 ** -np.cos(S); S - S * S + S; (S) % 1.37; (S) // 0.83
      (S if S < S else S); 1.0 * (S <= S < S); 1.0 * (not S > S or S > S); max(S, S); min(S, S, S); np.median(V); np.tanh(S); np.hypot(S, S)
      np.sum(V); sum(V); np.prod(V); (V).mean(); np.max(M); (V) @ (V); np.linalg.norm(V); (V)[-1]; (M)[1, 2]; (V)[k]
      sum(v * (S) for i, v in enumerate(V) if i != 1); sum((M)[i][j] for i in range(3) for j in range(i, 4, 2))`),
  },
  V: {
    leaves: lines("x; c; A[k]; np.arange(1.0, 5); x[::-1]"),
    rules: lines(`
      V + V; V - (S); (S) * V; V * V; (V) / (V); -V; (V) ** 3; np.sin(V); np.sqrt(np.abs(V)); np.maximum(V, S); np.where(V > S, V, S)
      np.clip(V, -1, 1); np.cumsum(V); np.repeat((V)[:2], 2); np.roll(V, 1); (V)[[3, 1, 0, 1]]; np.array([S, S, 1.5, S]); (M).sum(axis=0); (M)[-2]
      (p @ (M)); ((M).T @ (V)[1:]); np.append(np.diff(V), S); np.array([v * v for v in V])`),
  },
  M: {
    leaves: ["A", "B[1]"],
    rules: lines(
      "M + M; (M) * (V); (M) - (V)[:3, None]; np.outer((V)[1:], V); np.cos(M); (M)[::-1]; np.array([V, V, V]); (M)[p]",
    ),
  },
};

export function generate(template: string, depth: number, random: Random, grammar = GRAMMAR): string {
  return template.replace(/\b[SVM]\b/g, (symbol) => {
    const { leaves, rules } = grammar[symbol];
    return generate(
      random.pick(depth === 0 || random.below(6) === 0 ? leaves : rules),
      depth - 1,
      random,
      grammar,
    );
  });
}
