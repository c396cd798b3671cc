import { existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { recommend, solve } from "../../src/index.js";
import { temporaryFile, temporaryFolder } from "../support/temporary.js";

const variables = [
  { name: "a", lower: -2, upper: 2 },
  { name: "b", lower: -2, upper: 2 },
];
const disc = ([a, b]: number[]) => (a > 1.5 ? null : { objective: a + b, inequalities: [a * a + b * b - 1] });
const newJournal = () => join(temporaryFolder(), "run.jsonl");

async function run(options: object, simulate: (point: number[]) => any = disc) {
  const points: number[][] = [];
  const result = await solve({
    variables,
    evaluate: (point) => (points.push(point), simulate(point)),
    ...options,
  });
  return { points, result };
}

describe.each([30, 3000])("a journal with a budget of %i", (budget) => {
  it("resumes from any byte as if nothing had happened", async () => {
    const journal = newJournal();
    const whole = await run({ budget, journal });
    expect(whole).toEqual(await run({ budget }));
    const text = readFileSync(journal, "utf8");
    const firstRowEnd = text.indexOf("\n", text.indexOf('{"x"'));
    for (const length of [9, firstRowEnd - 1, firstRowEnd, text.length >> 1, text.length - 5, text.length]) {
      const kept = text.slice(0, length);
      writeFileSync(journal, kept);
      const { points, result } = await run({ budget, journal });
      expect(points).toEqual(whole.points.slice(kept.match(/^\{"x".*\}$/gm)?.length ?? 0));
      expect(result).toEqual(whole.result);
      expect(readFileSync(journal, "utf8")).toBe(text);
    }
  });

  it.each([10, 2000])("continues with %i more, and resumes within those", async (more) => {
    const journal = newJournal();
    const first = await run({ budget, journal });
    const second = await run({ budget: budget + more, journal });
    expect([second.points.length, second.result.evaluations]).toEqual([more, budget + more]);
    expect(second.result.objective).toBeLessThanOrEqual(first.result.objective!);
    const seen = new Set(first.points.map(String));
    expect(second.points.filter((point) => seen.has(String(point)))).toEqual([]);
    writeFileSync(journal, readFileSync(journal, "utf8").split("\n").slice(0, -8).join("\n"));
    expect((await run({ budget: budget + more, journal })).points).toEqual(second.points.slice(-7));
  });

  it("loses nothing that was under way when a call failed", async () => {
    const journal = newJournal();
    let [calls, answers] = [0, 0];
    const failing = async (point: number[]) => {
      if (++calls === 12) throw new Error("power cut");
      await new Promise((resolve) => setTimeout(resolve, calls % 3));
      return (answers++, disc(point));
    };
    await expect(run({ budget, journal, concurrency: 4 }, failing)).rejects.toThrow(/power cut.*catch: true/);
    expect((await run({ budget, journal })).points).toHaveLength(budget - answers);
  });
});

it("goes on with the same points when it is resumed on another number of workers", async () => {
  const journal = newJournal();
  const whole = await run({ budget: 1000, journal, concurrency: 8 });
  writeFileSync(journal, readFileSync(journal, "utf8").split("\n").slice(0, -301).join("\n"));
  expect((await run({ budget: 1000, journal, concurrency: 2 })).points).toEqual(whole.points.slice(-300));
});

it("refuses a journal that is in use, but not one whose lock a dead run has left", async () => {
  const journal = newJournal();
  const lock = `${journal}.lock`;
  let held: any;
  await run({ budget: 1, journal }, async (point) => {
    held = JSON.parse(readFileSync(lock, "utf8"));
    await expect(run({ budget: 1, journal })).rejects.toThrow(
      `in use by another run (process ${process.pid})`,
    );
    return disc(point);
  });
  writeFileSync(lock, JSON.stringify({ ...held, pid: 2 ** 30 }));
  expect((await run({ budget: 2, journal })).points).toHaveLength(1);
  writeFileSync(lock, JSON.stringify({ ...held, host: "elsewhere" }));
  await expect(run({ budget: 3, journal })).rejects.toThrow(/on elsewhere.*within 30 seconds/);
  utimesSync(lock, 0, 0);
  expect((await run({ budget: 3, journal })).points).toHaveLength(1);
  expect(existsSync(lock)).toBe(false);
});

it("refuses another problem's journal and any other file, and leaves them as they are", async () => {
  const journal = newJournal();
  await run({ budget: 8, journal });
  const text = readFileSync(journal, "utf8");
  const others = [
    { maximize: true },
    { inequalities: 2 },
    { name: "other" },
    { variables: variables.toReversed() },
  ];
  for (const other of others)
    await expect(run({ budget: 20, journal, ...other })).rejects.toThrow("journal of another problem");
  expect(readFileSync(journal, "utf8")).toBe(text);
  await expect(run({ journal: temporaryFile("notes.txt", "my notes") })).rejects.toThrow("is not a journal");
  writeFileSync(journal, text.replace('{"x":', '{"x:'));
  await expect(run({ journal })).rejects.toThrow("line 3: this line");
});

it.each(["\r\n", "\r"])("keeps a journal that an editor has saved with the line ends %j", async (end) => {
  const journal = newJournal();
  await run({ budget: 4, journal });
  writeFileSync(journal, readFileSync(journal, "utf8").replaceAll("\n", end));
  expect((await run({ budget: 5, journal })).points).toHaveLength(1);
});

it("is a table for recommend, with its direction, and a history", async () => {
  const journal = newJournal();
  const { result } = await run({ budget: 60, journal, maximize: true });
  const samples = `${readFileSync(journal, "utf8")}{"x":[0.1,`;
  expect((await recommend({ samples })).landscape.table).toMatchObject({
    rows: 60,
    maximize: true,
    variables: ["x[0]", "x[1]"],
    inequalities: ["inequalities"],
  });
  const warm = await run({ budget: 1, history: samples, maximize: true });
  expect(warm.result.objective).toBeGreaterThanOrEqual(result.objective!);
  expect(warm.result.evaluations).toBe(1);
});

describe("a history", () => {
  const best = { solution: { a: -0.7, b: -0.6 }, objective: -1.3, evaluations: 1 };
  const failing = () => ({ objective: 9, inequalities: [1] });

  it.each([
    "b;a;cost;g1\n-0,6;-0,7;-1,3;-0,15\n1;1;2;1\n-5;0;-5;-1\n0;;;\n",
    "x1,x2,f,g\n-0.7,-0.6,-1.3,-0.15\n",
    [{ number: 0, value: -1.3, params_b: -0.6, params_a: -0.7, system_attrs_constraints: [-0.15] }],
  ])("finds its columns by name: %j", async (history) => {
    expect((await run({ budget: 1, history, noisy: false }, failing)).result).toMatchObject(best);
  });

  it("is not taken for noise where it is rounded", async () => {
    const rows = (await run({ budget: 12 })).points.flatMap((point) => {
      const result = disc(point);
      return result
        ? [[...point, result.objective, ...result.inequalities].map((value) => value.toPrecision(4))]
        : [];
    });
    const { result } = await run({ budget: 30, history: ["a,b,f,g", ...rows].join("\n") });
    expect(result).toMatchObject({ warnings: [], objective: expect.closeTo(-Math.SQRT2, 2) });
  });

  it("says what it lacks", async () => {
    await expect(run({ history: "a,c,f\n1,2,3\n" })).rejects.toThrow('no column for the variable "b"');
    await expect(run({ history: "a,b,f\n1,2,3\n", inequalities: 1 })).rejects.toThrow(
      "1 inequality, but the table has 0",
    );
  });
});
