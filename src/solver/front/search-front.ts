import { objectiveCount } from "../../problem/objectives.js";
import type { Search } from "../../problem/search.js";
import { evolve } from "../../search/evolve.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import { Polish } from "../polish/polish.js";
import type { Stages } from "../stages.js";
import { freshStart } from "../starts.js";
import { Chart } from "./chart.js";
import { type Aim, Scalarised } from "./scalarised.js";

const FIRST_EVOLUTION = 0.25;
const GAPS_IN_ROUND = 10;

/** Evolves a front, and then polishes its ends and fills its widest gaps until the budget is spent. */
export function* searchFront(stages: Stages): Search<void> {
  const { ledger, catalogues, method } = stages;
  const { random } = stages.plan;
  const objectives = objectiveCount(catalogues.shape);
  const scalarised = new Scalarised(catalogues.shape);
  const polish = new Polish(scalarised.shape, stages.allowance, random);
  const evolveFor = (budget: number): Search<unknown> => {
    const [optimizer, technique] = [OPTIMIZERS[method.optimizer], TECHNIQUE_BY_ID[method.technique]];
    return stages.perform("evolution", evolve(catalogues.shape, { optimizer, technique, budget, random }));
  };
  const descend = (chart: Chart, aim: Aim): Search<unknown> => {
    const leader = chart.leader(aim);
    const start = leader.member
      ? catalogues.ranksOf(leader.member.point)
      : freshStart(catalogues.shape.variables, random);
    return stages.perform("polish", scalarised.pursue(aim, polish.descend(start, leader)));
  };
  yield* evolveFor(Math.ceil(FIRST_EVOLUTION * ledger.left));
  while (ledger.left > 0 && polish.hasWorkLeft()) {
    const chart = new Chart(ledger.front?.members() ?? [], objectives);
    for (let at = 0; at < objectives; at++) yield* descend(chart, chart.aim(at));
    for (const gap of chart
      .gaps(random)
      .sort((a, b) => b.size - a.size)
      .slice(0, GAPS_IN_ROUND))
      yield* descend(chart, chart.aim(random.below(objectives), chart.between(gap, random.next())));
  }
  if (ledger.left > 0) yield* evolveFor(ledger.left);
}
