import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { readDocument } from "../../src/formats/document/read-document.js";
import { Random } from "../../src/numeric/random.js";
import { mean, quantile } from "../../src/numeric/statistics.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { evaluatePoint } from "../../src/problem/evaluated-point.js";
import { createProposer } from "../../src/solver/model-based/proposer.js";
import { against, cpuTimed, printTable } from "../measure.js";

const [SIZE, EVALUATIONS, TIMED, KEPT] = [30, 500, 200, 5000];

/** Many optima, and ten constraints that depend on every variable. */
const PROBLEM = {
  variables: [{ name: "x", size: SIZE, lower: -2, upper: 2 }],
  minimize: "sum((x - 0.5)**2) + sum(np.sin(3 * x) * np.roll(x, 1))",
  constraints: Array.from({ length: 10 }, (_, at) => `sum(np.cos(x + ${at} * np.arange(${SIZE}))) <= 1`),
};

/** The time that the model-based search takes to learn a result and choose a point, and the memory that it holds. */
export function benchChoosing(): void {
  const problem = compileProblem(readDocument(PROBLEM));
  const before = heldMegabytes();
  const proposer = createProposer({ shape: problem, budget: KEPT, seed: 1 });
  const turn = (): number =>
    1e3 * cpuTimed(() => proposer.tell(evaluatePoint(problem, proposer.propose([]) as Float64Array))).seconds;
  const times = Array.from({ length: EVALUATIONS }, turn).slice(-TIMED);
  const early = heldMegabytes() - before;
  const random = new Random(1);
  for (let told = EVALUATIONS; told < KEPT; told++)
    proposer.tell(
      evaluatePoint(
        problem,
        new Float64Array(SIZE).map(() => random.between(-2, 2)),
      ),
    );
  const late = heldMegabytes() - before;
  printTable(`Choosing a point with ${SIZE} variables`, [
    ["points known", "mean", "99th percentile", "memory"],
    [
      `${EVALUATIONS}`,
      against(mean(times), "≤", 50, " ms"),
      `${quantile(times, 0.99).toFixed(0)} ms`,
      `${early.toFixed(1)} MB`,
    ],
    [
      `${KEPT}, the rest random`,
      `${mean(Array.from({ length: 30 }, turn)).toFixed(1)} ms`,
      "",
      `${late.toFixed(1)} MB`,
    ],
  ]);
}

function heldMegabytes(): number {
  setFlagsFromString("--expose-gc");
  // The second collection waits for the buffers that the first has freed.
  runInNewContext("gc(); gc()");
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return (heap + buffers) / 2 ** 20;
}
