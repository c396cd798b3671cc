import { lineY, ruleY } from "@observablehq/plot";
import { drawPlot } from "../../../src/plots/canvas.js";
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
import { inlinePlot, type Markup } from "../markup.js";
import { PUBLISHED_COUNTS } from "../published.js";
import { judgedCount, type Study, SUBSETS, within } from "../study.js";

export function problemsSection(study: Study): Section {
  const climbs = exhibit(
    "Figure 1. Climbing a Broken Hill",
    "Ten locations and ten items on the neutral base, with k = 5, o = 1 and c = 3. The way up leads through infeasible runs of two to four equal items.",
    sideBySide([
      panel("The paper's moves, valued by our code", [
        climbPlots(publishedClimb()),
        publishedNote("the violation peaks at steps 2 and 8, and steps 5 and 6 gain nothing."),
      ]),
      panel("A walk of our sampler, from a random start", climbPlots(sampledClimb())),
    ]),
  );
  return { id: "problems", title: "The paper's problems", body: [instanceCounts(study), climbs] };
}

function instanceCounts(study: Study): Markup {
  const rows = (["All", ...SUBSETS] as const).map((scope) => [
    scope,
    ...Object.entries(PUBLISHED_COUNTS[scope]).map(([source, published]) =>
      beside(within(study, scope).filter((instance) => instance.source === source).length, published),
    ),
    judgedCount(within(study, scope)),
  ]);
  return exhibit(
    "Instances",
    "An instance is in NoFeas if no point of its sample is feasible, and in Feas otherwise. Ranks and successes come only from runs at the paper's budget.",
    table(["Set", "CEC 2010", "Broken Hill", "Run at the paper's budget"], rows),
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
