import type { Schemas } from "../../contract/types.js";
import { frontPlot, type FrontLayer } from "../plots/front-plot.js";
import { nearestShape, ringedPath } from "../plots/picking.js";
import { type Child, element } from "../ui/dom.js";
import { counted, listed, number } from "../ui/format.js";
import { figure } from "../ui/widgets.js";

const LOOK = {
  dots: { r: 3, fill: "var(--feasible)", fillOpacity: 0.75 },
  lines: { stroke: "var(--feasible)", strokeWidth: 1, strokeOpacity: 0.3 },
} satisfies Omit<FrontLayer, "front">;

/** The plot of a front, on which a click picks a point, and a slider that does the same by keyboard. */
export function frontPicker(
  criteria: Schemas["Criteria"],
  front: readonly number[][],
  first: number,
  onPick: (index: number) => void,
): Child[] {
  const slider = element("input", { type: "range", min: "1", max: String(front.length) });
  let mark: (() => void) | undefined;
  let picked = first;

  function pick(index: number): void {
    picked = index;
    slider.valueAsNumber = index + 1;
    const values = criteria.map(({ name }, at) => `${name} ${number(front[index][at], 4)}`);
    slider.ariaValueText = `Point ${index + 1} of ${front.length}: ${listed(values)}`;
    mark?.();
    onPick(index);
  }

  const names = listed(criteria.map(({ name }) => name));
  const plot = figure(`The front of ${counted(front.length, "point")}, by ${names}`, (canvas) => {
    const { svg, pixelsOf } = frontPlot(criteria, [{ front, ...LOOK }], canvas);
    const shapes = front.map(pixelsOf);
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.classList.add("picked");
    // Below the words of the axes, which come after the lines.
    svg.insertBefore(
      path,
      criteria.length > 2 ? (svg.querySelector(":scope > g")?.nextSibling ?? null) : null,
    );
    mark = () => path.setAttribute("d", ringedPath(shapes[picked]));
    mark();
    svg.classList.add("pickable");
    svg.onclick = ({ clientX, clientY }) => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
      pick(nearestShape(shapes, [x, y]));
      slider.focus({ preventScroll: true });
    };
    return svg;
  });
  slider.oninput = () => pick(slider.valueAsNumber - 1);
  pick(first);
  return [plot, front.length > 1 && element("label", { className: "slider" }, "Pick a point", slider)];
}
