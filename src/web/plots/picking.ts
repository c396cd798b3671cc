import type { Pixel } from "./front-plot.js";

const RING_RADIUS = 6;

/** The place in the list of the dot or the line that passes nearest to a pixel. */
export function nearestShape(shapes: readonly Pixel[][], target: Pixel): number {
  const distances = shapes.map((pixels) =>
    Math.min(...pixels.map((from, at) => distanceToSegment(target, from, pixels[at + 1] ?? from))),
  );
  return distances.indexOf(Math.min(...distances));
}

function distanceToSegment([x, y]: Pixel, [fromX, fromY]: Pixel, [toX, toY]: Pixel): number {
  const [across, down] = [toX - fromX, toY - fromY];
  const along = ((x - fromX) * across + (y - fromY) * down) / (across ** 2 + down ** 2) || 0;
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(x - fromX - share * across, y - fromY - share * down);
}

/** An SVG path that joins the pixels, with a ring around each. */
export function ringedPath(pixels: readonly Pixel[]): string {
  const half = (way: number): string => `a${RING_RADIUS},${RING_RADIUS} 0 0 0 ${2 * way * RING_RADIUS},0`;
  const rings = pixels.map(([x, y]) => `M${x - RING_RADIUS},${y}${half(1)}${half(-1)}`);
  return `M${pixels.join("L")}${rings.join("")}`;
}
