import { lineY, ruleY } from "@observablehq/plot";
import { median } from "../../../src/numeric/statistics.js";
import { drawPlot } from "../../../src/plots/canvas.js";
import { PAPER_SOURCES } from "../../fitting/dataset.js";
import { percent } from "../format.js";
import { type ClimbStep, publishedClimb, sampledClimb } from "../hill-climbs.js";
import {
  beside,
  exhibit,
  HALF_WIDTH,
  panel,
  publishedNote,
  type Section,
  sideBySide,
  table,
} from "../layout.js";
import { inlinePlot, type Markup, markup } from "../markup.js";
import { PUBLISHED_COUNTS } from "../published.js";
import { fromSource, judgedCount, type Study, SUBSETS, within } from "../study.js";

export function problemsSection(study: Study): Section {
  const climbs = exhibit(
    "Figure 1. Climbing a Broken Hill",
    "A Broken Hill problem assigns items to a row of locations. Its fitness, which is maximised, rewards stretches of equal items, but stretches of some lengths are infeasible. Here there are ten locations and ten items, a stretch of five earns most, and stretches of two to four are infeasible (k = 5, o = 1 and c = 3 on the paper's neutral base).",
    sideBySide([
      panel("The paper's moves, evaluated by our code", [
        climbPlots(publishedClimb()),
        publishedNote("the violation peaks at steps 2 and 8, and steps 5 and 6 gain nothing."),
      ]),
      panel("One of our own walks, from a random start", climbPlots(sampledClimb())),
    ]),
  );
  const introduction = markup`<p>The rest of this report repeats the paper's study, and numbers its tables and figures as
the paper does. It covers only the paper's six techniques, under de on CEC 2010 and under ga on Broken Hill, at the
paper's effort of 20,000. An <b>instance</b> is one problem at one size and setting.</p>
<p class="published">The paper's values are in this colour, and in brackets within tables.</p>`;
  return {
    id: "problems",
    title: "The paper's problems",
    body: [introduction, instanceCounts(study), climbs],
  };
}

function instanceCounts(study: Study): Markup {
  const rows = (["All", ...SUBSETS] as const).map((scope) => [
    scope,
    ...Object.entries(PUBLISHED_COUNTS[scope]).map(([source, published]) =>
      beside(fromSource(within(study, scope), source).length, published),
    ),
    judgedCount(within(study, scope)),
  ]);
  const [cecCost, hillCost] = PAPER_SOURCES.map((source) =>
    percent(median(fromSource(study, source).flatMap(({ sampleCost }) => sampleCost ?? []))),
  );
  return exhibit(
    "Instances",
    markup`Each instance is sampled by walks that climb towards a better objective. It belongs to the subset <b>NoFeas</b>
if no point of that sample is feasible, and to <b>Feas</b> otherwise. Counting the steps that the walks reject, the
median sample costs ${cecCost} of a run's budget on CEC 2010 and ${hillCost} on Broken Hill.`,
    table(["Set", "CEC 2010", "Broken Hill", "Run at the paper's effort"], rows),
  );
}

function climbPlots(steps: readonly ClimbStep[]): Markup[] {
  return (["fitness", "violation"] as const).map((measure) =>
    inlinePlot(`The ${measure} at each step of the climb`, HALF_WIDTH, (canvas) =>
      drawPlot(canvas, {
        height: measure === "fitness" ? 190 : 140,
        marginLeft: 48,
        marginTop: 28,
        marginBottom: 36,
        x: { label: "step", labelArrow: false, interval: 1, type: "linear", tickFormat: "d" },
        y: {
          label: measure,
          labelArrow: false,
          grid: true,
          nice: true,
          ticks: measure === "fitness" ? 4 : 2,
        },
        marks: [ruleY([0], { strokeOpacity: 0.4 }), lineY(steps, { y: measure, marker: "dot" })],
      }),
    ),
  );
}
