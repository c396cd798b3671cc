import { Random } from "../src/numeric/random.js";
import { mean } from "../src/numeric/statistics.js";
import { InputError } from "../src/text/input-error.js";
import { makeSearchable } from "../src/usecases/input/read-problem.js";
import { against, printTable } from "./measure.js";
import { benchChoosing } from "./profile/choosing.js";
import { type Method, METHODS } from "./profile/methods.js";
import { nonPolynomial } from "./profile/non-polynomial.js";
import { loadModel, type Model } from "./quality/models.js";
import { chosenModels, type Options, readOptions } from "./quality/options.js";
import { stopPython } from "./quality/python.js";
import { kept, runnableRows } from "./quality/run-cells.js";

/** The slow methods run only on models with up to this many variables. */
const SMALL = 6;
/** A row that is no method. */
const CHOOSING = "choosing";

/** For each effort, the share of a method's runs on one model that solved it. */
interface Outcome {
  method: Method;
  isSmall: boolean;
  shares: Map<number, number>;
}

/** The data profile of Moré and Wild (2009): the share of models solved after so many times D + 1 evaluations. */
export async function benchProfile(flags: readonly string[]): Promise<void> {
  const rows = [...METHODS.map(({ id }) => id), CHOOSING];
  const options = readOptions("profile", flags, { rows, efforts: [5, 10, 25, 50], runs: 1, peerRuns: 1 });
  const unknown = options.rows.find((id) => !rows.includes(id));
  if (unknown) throw new InputError(`there is no row ${unknown}; the rows are ${rows.join(", ")}`);
  if (options.rows.includes(CHOOSING)) benchChoosing();
  const methods = runnableRows(METHODS.filter(({ id }) => options.rows.includes(id)));
  if (methods.length === 0) return;
  const models = chosenModels(options).map(loadModel);
  for (const [title, set] of [
    ["models", models],
    ["non-polynomial copies", models.map(copyOf)],
  ] as const) {
    const outcomes: Outcome[] = [];
    for (const model of set) {
      const isSmall = model.problem.variables.length <= SMALL;
      for (const method of methods.filter(({ mostEffort }) => isSmall || !mostEffort))
        outcomes.push({ method, isSmall, shares: await measure(method, model, options) });
    }
    printProfile(
      title,
      outcomes.filter(({ method }) => !method.mostEffort),
      options,
    );
    printProfile(
      `${title} with up to ${SMALL} variables`,
      outcomes.filter(({ isSmall }) => isSmall),
      options,
    );
    if (!options.flat) printTargets(outcomes);
    stopPython();
  }
}

function copyOf(model: Model): Model {
  const copy = nonPolynomial(model.formulation, model.bestKnown ?? 0, model.file);
  return { ...model, ...makeSearchable(copy), file: `${model.file} copy` };
}

async function measure(method: Method, model: Model, options: Options): Promise<Map<number, number>> {
  const efforts = options.efforts.filter((effort) => effort <= (method.mostEffort ?? Infinity));
  const runs = method.peer ? options.peerRuns : options.runs;
  const size = options.flat ? 1 : model.problem.variables.length + 1;
  const runFor = (effort: number): Promise<number[]> =>
    kept(
      options.keep,
      { model, row: `profile ${method.id}${options.flat ? " flat" : ""}`, effort, runs },
      async () => {
        const needed: number[] = [];
        for (let run = 0; run < runs; run++)
          needed.push(await method.run(model, effort * size, new Random(model.file, run).bits() >>> 0));
        return needed;
      },
    );
  const longest = method.plansAhead || efforts.length === 0 ? undefined : await runFor(Math.max(...efforts));
  const shares = new Map<number, number>();
  for (const effort of efforts)
    shares.set(effort, mean((longest ?? (await runFor(effort))).map((needed) => +(needed <= effort * size))));
  return shares;
}

/** A percentage, or NaN if the method did not run so long. */
function solvedShare(outcomes: readonly Outcome[], id: string, effort: number): number {
  return (
    100 *
    mean(outcomes.filter(({ method }) => method.id === id).map(({ shares }) => shares.get(effort) ?? NaN))
  );
}

function printProfile(title: string, outcomes: readonly Outcome[], { efforts, flat }: Options): void {
  const methods = [...new Set(outcomes.map(({ method }) => method))];
  if (methods.length === 0) return;
  const lines = methods.map(({ id, label }) => [
    label,
    ...efforts
      .map((effort) => solvedShare(outcomes, id, effort))
      .map((share) => (share >= 0 ? share.toFixed(0) : "–")),
  ]);
  printTable(`Solved, %, of ${outcomes.length / methods.length} ${title}`, [
    [flat ? "evaluations" : "times D + 1", ...efforts.map(String)],
    ...lines,
  ]);
}

function printTargets(outcomes: readonly Outcome[]): void {
  const before = solvedShare(outcomes, "evolution", 10);
  const lines = [
    { effort: 10, target: 1.8 },
    { effort: 5, target: 1 },
  ].flatMap(({ effort, target }) => {
    const ratio = solvedShare(outcomes, "models", effort) / before;
    return ratio >= 0 ? [[`model-based at ${effort}`, against(ratio, "≥", target)]] : [];
  });
  if (lines.length > 0) printTable("Over evolution and polish at 10·(D + 1)", lines);
}
