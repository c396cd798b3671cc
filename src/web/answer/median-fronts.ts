import type { Comparison } from "../../contract/types.js";
import { colourOf } from "../../plots/palette.js";
import { type FrontLayer, frontPlot, frontPlotKey } from "../plots/front-plot.js";
import { markerIcon, markerOf } from "../plots/marker.js";
import { type Child, element } from "../ui/dom.js";
import { listed } from "../ui/format.js";
import { nameOf, type Techniques } from "../ui/technique-names.js";
import { chooser, figure, note } from "../ui/widgets.js";

/** Opacities. Hundreds of lines hide more than as many dots do. */
const DOTS = { plain: 0.85, lit: 1, faded: 0.1 };
const LINES = { plain: 0.25, lit: 0.6, faded: 0.04 };

/** The front of each technique's median run in one plot, with a choice of one to stand out. */
export function medianFrontsView({ criteria, results }: Comparison, techniques: Techniques): Child[] {
  if (!criteria) return [];
  const drawn = results.filter(({ medianFront }) => medianFront?.length);
  if (drawn.length === 0) return [note("No middle run became feasible, so there is no front to plot.")];
  const ids = drawn.map(({ technique }) => technique);
  const lacking = results.map(({ technique }) => technique).filter((id) => !ids.includes(id));

  const plot = (highlighted?: string): Child[] => {
    const layers = drawn
      .toSorted((a, b) => Number(b.technique === highlighted) - Number(a.technique === highlighted))
      .map(({ technique, medianFront = [] }): FrontLayer => {
        const state = highlighted === undefined ? "plain" : technique === highlighted ? "lit" : "faded";
        return {
          front: medianFront,
          dots: { ...markerOf(technique), r: 2.5, strokeWidth: 1, opacity: DOTS[state] },
          lines: { stroke: colourOf(technique), strokeWidth: 1, strokeOpacity: LINES[state] },
        };
      });
    return [
      figure("The front of each technique's middle run", (canvas) => frontPlot(criteria, layers, canvas).svg),
    ];
  };
  return [
    element("h3", {}, "The front of each technique's middle run"),
    note(
      frontPlotKey(criteria),
      lacking.length > 0 && ` Without a feasible middle run, and so not drawn: ${listed(lacking)}.`,
    ),
    chooser(
      "Front to pick out",
      // Lines of many colours cannot be told apart, so they start with the best picked out.
      criteria.length > 2 ? [...ids, undefined] : [undefined, ...ids],
      (technique) => (technique ? `${nameOf(technique, techniques)} (${technique})` : "None"),
      plot,
    ),
    element("ul", { className: "legend" }, ...ids.map((id) => element("li", {}, markerIcon(id), id))),
  ];
}
