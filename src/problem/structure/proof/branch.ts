import type { Work } from "../../../numeric/work.js";
import type { Interval } from "../../presolve/intervals.js";
import type { Box, Reason } from "./box.js";
import type { System } from "./system.js";

/** A real range that has shrunk to this share of its first width is as good as a point. */
const NARROWEST = 1e-7;

/** Splits a contracted box until every part is contradicted. Gives up at a part that is too small to split. */
export function refuteByBranching(system: System, root: Box, work: Work): Reason[] | undefined {
  const reasons: Reason[] = [];
  const pending = [root];
  for (let box = pending.pop(); box; box = pending.pop()) {
    if (box !== root) box.contract(work);
    if (box.contradiction) {
      reasons.push(box.contradiction);
      continue;
    }
    const id = widestVariable(system, root, box);
    if (id === undefined || !work.spend(5 + system.size / 4)) return undefined;
    const [lower, upper] = box.ranges[id];
    const middle = system.isWhole[id] ? Math.floor(middleOf(box.ranges[id])) : middleOf(box.ranges[id]);
    const next = middle + Number(system.isWhole[id]);
    if (!(middle < upper && next > lower)) return undefined;
    pending.push(box.part(id, [next, upper]), box.part(id, [lower, middle]));
  }
  return reasons;
}

/** Widths count as shares of the first ones, so that the variables' units do not matter. */
function widestVariable({ variables, isWhole }: System, root: Box, box: Box): number | undefined {
  let [widest, most]: [number | undefined, number] = [undefined, 0];
  for (const id of variables) {
    const [lower, upper] = box.ranges[id];
    const first = root.ranges[id][1] - root.ranges[id][0];
    const share =
      first < Infinity
        ? (upper - lower) / first
        : Math.min(1, (upper - lower) / (1 + Math.abs(middleOf(box.ranges[id]))));
    if (share > most && (isWhole[id] || share > NARROWEST)) [widest, most] = [id, share];
  }
  return widest;
}

function middleOf([lower, upper]: Interval): number {
  if (lower === -Infinity) return upper > 0 ? 0 : 16 * upper - 1;
  if (upper === Infinity) return lower < 0 ? 0 : 16 * lower + 1;
  return lower / 2 + upper / 2;
}
