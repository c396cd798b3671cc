import { Random } from "../src/numeric/random.js";
import { median } from "../src/numeric/statistics.js";
import { listOf } from "../training/generators/generated.js";
import { against, printTable, repeatTimed } from "./measure.js";
import { withServer } from "./server.js";

interface Job {
  label: string;
  usual: number;
  type?: string;
  body(size: number): string;
}

function chainProblem(variables: number, constraints: number): string {
  const problem = {
    variables: [{ name: "x", size: variables, lower: -1, upper: 1 }],
    minimize: "sum((x - 0.5)**2)",
    constraints: [
      `[x[k % ${variables}] * x[(7 * k + 1) % ${variables}] + k / ${constraints} * x[0] <= 0.9 for k in range(${constraints})]`,
    ],
  };
  return JSON.stringify({ problem });
}

function table(rows: number): string {
  const random = new Random(rows);
  return [
    "x0,x1,x2,x3,f,g1,g2,h1",
    ...listOf(rows, () => listOf(8, () => random.normal().toPrecision(8)).join()),
  ].join("\n");
}

// From 50 variables on, the survey's size is at its cap, so that only the problem grows.
const JOBS: Job[] = [
  { label: "variables", usual: 500, body: (size) => chainProblem(size, 50) },
  { label: "constraints", usual: 2000, body: (size) => chainProblem(50, size) },
  { label: "rows", usual: 10_000, type: "text/csv", body: table },
];

/** Each past one limit, in a small body. */
const EXCESSES: Record<string, object> = {
  variables: { variables: [{ name: "x", size: 1e9 }], minimize: "0" },
  "expression size": { variables: [{ name: "x", size: 5000 }], minimize: "np.sum(sin(x[:, None] * x))" },
  generators: {
    variables: [{ name: "x" }],
    minimize: "sum(i * j for i in range(10**5) for j in range(10**5))",
  },
  "nested loops": {
    variables: [{ name: "x", size: 5000 }],
    minimize: "sum(x[i] * x[j] for i in range(5000) for j in range(5000))",
  },
  "just past the size limit": {
    variables: [{ name: "x", size: 1010 }],
    minimize: "sum(x[i] * x[j] for i in range(1010) for j in range(1010))",
  },
  "just past it, by its graph": {
    variables: [{ name: "x", size: 1010 }],
    minimize: "sum(a * b for a in x for b in x)",
  },
  "linear system": {
    variables: [{ name: "x", size: 100 }],
    minimize: "sum(np.linalg.solve(x[:, None] / x, x))",
  },
  sorting: { variables: [{ name: "x", size: 5000 }], minimize: "np.argsort(x)[0]" },
  nesting: { variables: [{ name: "x" }], minimize: `${"(".repeat(1e5)}x${")".repeat(1e5)}` },
};

/** Time and memory at ten times the size, each on a fresh server; and how soon a limit is enforced. */
export async function benchScaling(): Promise<void> {
  const rows: string[][] = [];
  for (const job of JOBS) {
    const [usual, large] = [await measureJob(job, job.usual), await measureJob(job, 10 * job.usual)];
    const growth = (measure: keyof typeof usual): string =>
      `${usual[measure].toFixed(0)} → ${large[measure].toFixed(0)}, ${against(large[measure] / usual[measure], "≤", 12)}`;
    rows.push([`${job.usual} → ${10 * job.usual} ${job.label}`, growth("milliseconds"), growth("megabytes")]);
  }
  printTable("Scaling", [["", "ms", "MB beyond the idle server"], ...rows]);

  await withServer(async ({ post }) => {
    const refusals: string[][] = [];
    for (const [limit, problem] of Object.entries(EXCESSES)) {
      let status = 0;
      const times = await repeatTimed(3, async () => (status = await post(JSON.stringify({ problem }))));
      refusals.push([limit, String(status), against(median(times), "≤", 1000, " ms")]);
    }
    printTable("Refusals", refusals);
  });
}

async function measureJob(
  { body, type }: Job,
  size: number,
): Promise<{ milliseconds: number; megabytes: number }> {
  const result = { milliseconds: 0, megabytes: 0 };
  await withServer(
    async ({ post, megabytes }) => {
      await post(chainProblem(2, 1));
      const [request, idle] = [body(size), await megabytes()];
      const times = await repeatTimed(3, async () => {
        const status = await post(request, type);
        if (status !== 200) throw new Error(`the server answered ${status}`);
        result.megabytes = Math.max(result.megabytes, (await megabytes()) - idle);
      });
      result.milliseconds = median(times);
    },
    { FEASIBLY_WORKERS: "1" },
  );
  return result;
}
