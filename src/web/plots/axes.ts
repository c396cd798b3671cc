import type { PlotOptions } from "@observablehq/plot";
import { marginFor, textWidth } from "../../plots/canvas.js";
import { type ReadableScale, readableScale } from "./readable-scale.js";

export interface AxisData {
  label: string;
  values: readonly number[];
}

/** The room between the frame and the outermost values. */
export const AXIS_INSET = 10;
const LEAST_TICK_GAP = 85;

/** Both axes of a plot, with the margins that their labels need. */
export function readableAxes(
  across: AxisData,
  up: AxisData,
  width = 640,
): PlotOptions & { x: ReadableScale; y: ReadableScale; marginTop: number; marginBottom: number } {
  const y = readableScale(up.values, 5);
  const marginLeft = marginFor(y.ticks.map(y.tickFormat));
  const roomy = readableScale(across.values, 5);
  const labelWidth = Math.max(0, ...roomy.ticks.map((tick) => textWidth(roomy.tickFormat(tick))));
  const x = readableScale(
    across.values,
    Math.max(2, Math.floor((width - marginLeft) / Math.max(LEAST_TICK_GAP, 2 * labelWidth))),
  );
  const axis = ({ label }: AxisData, { type }: ReadableScale): object => ({
    label: type === "linear" ? label : `${label}, log scale`,
    labelArrow: false,
    grid: true,
    inset: AXIS_INSET,
  });
  return {
    marginLeft,
    marginRight: labelWidth / 2,
    marginTop: 28,
    marginBottom: 44,
    x: { ...x, ...axis(across, x), labelAnchor: "center" },
    y: { ...y, ...axis(up, y) },
  };
}
