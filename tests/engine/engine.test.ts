import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { encodeFrame, type Frame, FrameReader } from "../../src/engine/frames.js";
import { GREETING } from "../../src/engine/messages.js";
import { packagePath } from "../../src/paths.js";
import { SessionSearch } from "../../src/runtime/sessions/session-search.js";
import { openSession } from "../../src/runtime/sessions/requests.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { unpackModel } from "../../src/store/model-packing.js";
import { readShippedModel } from "../../src/store/shipped.js";

const json = (value: object) => Buffer.from(JSON.stringify(value));
const SPRING = readFileSync(packagePath("examples", "spring.yaml"));
const LINEAR = { variables: [{ name: "x", lower: 0, upper: 9 }], minimize: "x", constraints: ["2 * x >= 3"] };

// A copy, so that nothing that the bundle lacks is found in the checkout.
const folder = mkdtempSync(join(tmpdir(), "feasibly-engine-"));
beforeAll(() => cpSync(packagePath("dist", "engine"), folder, { recursive: true }));
afterAll(() => rmSync(folder, { recursive: true }));

function startEngine(prelude = "") {
  const child = spawn("bash", ["-c", `${prelude} exec "$@"`, "-", process.execPath, "main.js"], {
    cwd: folder,
  });
  const closed = once(child, "close");
  async function* readFrames(): AsyncGenerator<Frame<any>> {
    const reader = new FrameReader();
    let skipped = GREETING.length;
    for await (const chunk of child.stdout) {
      yield* reader.read(chunk.subarray(skipped));
      skipped = 0;
    }
  }
  const frames = readFrames();
  const next = async () => (await frames.next()).value as Frame<any>;
  const send = (message: object, payload?: Uint8Array) => child.stdin.write(encodeFrame(message, payload));
  async function until(...kinds: string[]) {
    for (;;) {
      const frame = await next();
      if (kinds.includes(frame.message.kind)) return frame;
    }
  }
  async function ask(task: string, format: string, body: Uint8Array, options = {}) {
    send({ kind: "start", task, format, options }, body);
    return (await until("result", "failure")).message;
  }
  const end = async () => (child.stdin.end(), (await closed)[0]);
  return { child, closed, send, next, until, ask, end };
}

it("reads frames however they are cut", () => {
  const frames = fc.array(
    fc.record({
      message: fc.record({ text: fc.string() }),
      payload: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    }),
  );
  fc.assert(
    fc.property(frames, fc.integer({ min: 1, max: 60 }), (sent, step) => {
      const bytes = Buffer.concat(sent.map(({ message, payload }) => encodeFrame(message, payload)));
      const reader = new FrameReader();
      const heard = [];
      for (let at = 0; at < bytes.length; at += step)
        heard.push(...reader.read(bytes.subarray(at, at + step)));
      expect(heard).toEqual(sent);
    }),
    { seed: 1 },
  );
});

describe("the bundled engine", () => {
  let engine: ReturnType<typeof startEngine>;
  beforeAll(() => void (engine = startEngine()));
  afterAll(async () => expect(await engine.end()).toBe(0));

  it("advises, evaluates, solves exactly and compares", async () => {
    const advice = await engine.ask("recommend", "yaml", SPRING, { budget: "500", trialBudget: "0" });
    expect(advice.result.budget).toBe(500);
    const values = await engine.ask("evaluate", "json", json({ problem: LINEAR, points: [[4]] }));
    expect(values.result.results).toMatchObject([{ objective: 4, feasible: true }]);
    const solution = await engine.ask("solve", "json", json(LINEAR));
    expect(solution.result).toMatchObject({ objective: 1.5, method: { solver: "highs" } });
    const options = { techniques: ["FR", "AP"], runs: "2", budget: "200" };
    const comparison = await engine.ask("compare", "json", json(LINEAR), options);
    expect(comparison.result).toMatchObject({ status: "done", results: { length: 2 } });
  });

  it("reads a workbook, whose packages are loaded late", async () => {
    const workbook = readFileSync(packagePath("tests", "fixtures", "tables", "named", "openpyxl-dated.xlsx"));
    expect(await engine.ask("recommend", "table", workbook)).toMatchObject({ kind: "result" });
  });

  it("names a fault as a server would, and goes on", async () => {
    expect(await engine.ask("solve", "json", json({ ...LINEAR, minimize: "y" }))).toMatchObject({
      kind: "failure",
      status: 400,
      field: "minimize",
    });
    const box = { variables: [{ name: "metal", values: ["tin", "zinc"] }] };
    expect((await engine.ask("search", "json", json(box))).detail).toContain("only numbers");
  });

  it("stops with the best point so far, and answers a stop that comes too late", async () => {
    engine.send({ kind: "start", task: "solve", format: "yaml", options: { budget: "1e9" } }, SPRING);
    await engine.until("progress");
    engine.send({ kind: "stop" });
    const { result } = (await engine.until("result")).message;
    expect(result).toMatchObject({ complete: false, solution: expect.any(Object) });
    engine.send({ kind: "stop" });
    expect([await engine.next(), await engine.next()]).toMatchObject(
      Array(2).fill({ message: { kind: "stopped" } }),
    );
  });

  it.each([{ goal: "solve" }, {}])("asks for a session's points, and ends as it does: %o", async (goal) => {
    const variables = [{ name: "x", size: 2, lower: -2, upper: 2 }];
    const body = json({ variables, inequalities: 1, equalities: 1, budget: 600, ...goal });
    const row = ([x, y]: number[]) => [x > 1.5 ? NaN : x + y, x * x + y * y - 1, x - y];
    const context = { limits: requestLimits(readSettings({})), model: unpackModel(readShippedModel()) };
    const session = new SessionSearch(
      openSession({ body }, context).setup,
      context.limits,
      () => context.model,
    );

    engine.send({ kind: "start", task: "search", format: "json" }, body);
    let frame = await engine.until("points");
    for (; frame.message.kind === "points"; frame = await engine.until("points", "result", "failure")) {
      const points = session.step().points as number[][];
      expect([...new Float64Array(Uint8Array.from(frame.payload).buffer)]).toEqual(points.flat());
      const rows = points.map(row);
      const results = rows.map(([f, g, h]) => ({ objective: f, inequalities: [g], equalities: [h] }));
      session.tell({ points: null, results: JSON.stringify(results) });
      engine.send({ kind: "values" }, new Uint8Array(Float64Array.from(rows.flat()).buffer));
    }
    const { result, recommendation } = session.step();
    expect(frame.message.result).toEqual(JSON.parse(JSON.stringify(result ?? recommendation)));
  });

  it("keeps a journal for a study that the program leads, and goes on from it in another", async () => {
    const variables = [{ name: "x", lower: -2, upper: 2 }];
    const body = json({ variables, goal: "solve", budget: 12, batchSize: 3 });
    const start = { kind: "start", format: "json", journal: join(folder, "run.jsonl") };
    const open = async () => {
      engine.send({ ...start, task: "open" }, body);
      return (await engine.until("result")).message.result;
    };
    let answer = await open();
    const step = async (fields: object) =>
      engine.ask("step", "json", json({ study: answer.study, ...fields }));
    const [rejected, told] = (await step({ ask: 3 })).result.points;
    await step({ points: [told], results: [{ objective: 50 }], rejected: [rejected], close: true });

    answer = await open();
    expect(answer.best).toMatchObject({ evaluations: 1, objective: 50, complete: false });
    while (!answer.complete) {
      const points = answer.points.toReversed();
      const results = points.map(([x]: number[]) => ({ objective: (x - 1) ** 2 }));
      answer = (await step({ points, results, ask: 2 })).result;
    }
    expect((await step({ report: "result", close: true })).result.best).toMatchObject({
      evaluations: 12,
      complete: true,
    });
    expect(await step({})).toMatchObject({ status: 400, field: "study" });
  });
});

it.runIf(process.platform === "linux")(
  "works under ulimit -v, and ends in mid-work with its input",
  async () => {
    const engine = startEngine("ulimit -v 4000000;");
    expect((await engine.ask("solve", "json", json(LINEAR))).result.objective).toBe(1.5);
    engine.send({ kind: "start", task: "solve", format: "yaml", options: { budget: "1e9" } }, SPRING);
    await engine.until("progress");
    engine.child.stdout.destroy();
    expect(await engine.end()).toBe(0);
  },
);
