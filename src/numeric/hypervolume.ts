import { Random } from "./random.js";

type Rows = readonly (readonly number[])[];

/** With this many, estimates for fronts of four to eight coordinates lie within a few per cent. */
const DIRECTIONS = 2048;

/**
 * The volume that minimised points dominate, up to the reference point. It is exact for two and three coordinates.
 * For more it is an estimate along fixed directions, so that two fronts are measured alike.
 */
export function hypervolume(points: Rows, reference: readonly number[]): number {
  const depths = points
    .map((point) => point.map((value, at) => reference[at] - value))
    .filter((depth) => depth.every((value) => value > 0));
  if (reference.length === 2) return staircaseArea(depths.sort((a, b) => b[0] - a[0]));
  return reference.length === 3 ? sweptVolume(depths) : estimatedVolume(depths, reference.length);
}

/** The area of a union of rectangles from the origin, which are sorted by descending width. */
function staircaseArea(corners: Rows): number {
  let area = 0;
  let covered = 0;
  for (const corner of corners) {
    if (corner[1] <= covered) continue;
    area += corner[0] * (corner[1] - covered);
    covered = corner[1];
  }
  return area;
}

/** Adds up slabs along the third coordinate. */
function sweptVolume(corners: number[][]): number {
  const deepestFirst = corners.sort((a, b) => b[2] - a[2]);
  let stairs: number[][] = [];
  let volume = 0;
  deepestFirst.forEach((corner, at) => {
    if (!stairs.some((stair) => stair[0] >= corner[0] && stair[1] >= corner[1])) {
      const wider = stairs.filter((stair) => stair[0] > corner[0]);
      stairs = [...wider, corner, ...stairs.filter((stair) => stair[1] > corner[1])];
    }
    volume += staircaseArea(stairs) * (corner[2] - (deepestFirst[at + 1]?.[2] ?? 0));
  });
  return volume;
}

/** Deng and Zhang (2019): the volume is a mean over directions of a power of how far the boxes reach that way. */
function estimatedVolume(corners: Rows, coordinates: number): number {
  if (corners.length === 0) return 0;
  const random = new Random("hypervolume");
  const sides = corners[0].map((_, at) => corners.reduce((most, corner) => Math.max(most, corner[at]), 0));
  const weights = new Float64Array(coordinates);
  let total = 0;
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    // Towards the far faces of the bounding box, whose cones have equal volumes.
    for (let at = 0; at < coordinates; at++)
      weights[at] = 1 / (sides[at] * (at === direction % coordinates ? 1 : random.next()));
    let farthest = 0;
    for (const corner of corners) {
      let reach = Infinity;
      for (let at = 0; at < coordinates && reach > farthest; at++)
        reach = Math.min(reach, corner[at] * weights[at]);
      farthest = Math.max(farthest, reach);
    }
    total += farthest ** coordinates;
  }
  return sides.reduce((volume, side) => volume * side, total / DIRECTIONS);
}
