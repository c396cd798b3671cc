// A process, because Node 20 cannot tell the CPU time of one thread.
import { Random } from "../../src/numeric/random.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import { frontOf, isSolved, qualityOf, targetOf } from "./judge.js";
import { loadModel, type Model } from "./models.js";
import { findRow } from "./rows.js";
import type { Cell, JudgedRun } from "./run-cells.js";

let loaded: Model | undefined;

async function runCell({ model: listed, row, effort, runs, ...cell }: Cell): Promise<JudgedRun[]> {
  const model = (loaded = loaded?.file === listed.file ? loaded : loadModel(listed));
  // The same for every row, although the paper's GA has a scale of its own.
  const budget = cell.budget ?? budgetForEffort("de", model.problem.variables.length, effort);
  const target = cell.untilSolved && !model.problem.objectives ? targetOf(model) : undefined;
  const judged: JudgedRun[] = [];
  for (let run = 0; run < runs; run++) {
    // One seed on all models would give them the same lucky or unlucky scale factors.
    const seed = new Random(model.file, effort, run).bits() >>> 0;
    const { point, front, ...cost } = await findRow(row).run(model, budget, seed, target);
    if (cost.evaluations > budget)
      throw new Error(`${row} spent ${cost.evaluations} evaluations of ${budget} on ${model.file}`);
    const best = qualityOf(model.problem, point);
    judged.push({
      best,
      isSolved: isSolved(model, best),
      front: front && frontOf(model.problem, front),
      ...cost,
    });
  }
  return judged;
}

process.on("message", (cell: Cell) => void runCell(cell).then((runs) => process.send?.(runs)));
process.on("disconnect", () => process.exit());
