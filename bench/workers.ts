import { PAPER_TECHNIQUE_IDS } from "../src/search/techniques/index.js";
import { forEachConcurrently } from "../src/usecases/concurrently.js";
import { SUITES } from "../training/benchmarks/suites.js";
import { threadExecutor } from "../training/campaign/executor.js";
import { planUnits } from "../training/campaign/plan.js";
import { against, printTable, repeatTimed } from "./measure.js";

/** The same training work on one thread and on two. */
export async function benchWorkers(): Promise<void> {
  const units = SUITES.cec2010({})
    .filter(({ record }) => record.variables === 10)
    .flatMap((instance) =>
      planUnits(
        instance,
        { surveys: [], runs: [] },
        { runs: 1, efforts: [20_000], optimizers: ["paper"], techniques: PAPER_TECHNIQUE_IDS },
      ),
    );
  const seconds: number[] = [];
  for (const workers of [1, 2]) {
    const executor = threadExecutor(workers);
    const times = await repeatTimed(3, () =>
      forEachConcurrently(units, executor.capacity, async ({ unit }) => void (await executor.perform(unit))),
    );
    seconds.push(Math.min(...times) / 1000);
    await executor.close();
  }
  printTable(`Workers: ${units.length} training units`, [
    ["one", `${seconds[0].toFixed(2)} s`, ""],
    ["two", `${seconds[1].toFixed(2)} s`, against(seconds[0] / seconds[1], "≥", 1.7)],
  ]);
}
