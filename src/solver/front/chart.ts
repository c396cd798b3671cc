import { hypervolume } from "../../numeric/hypervolume.js";
import { REFERENCE } from "../../numeric/hypervolume-share.js";
import type { Random } from "../../numeric/random.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import { drawGaps, type Gap, gapsAmong, type Mark } from "./gaps.js";
import { type Aim, judge, type Member } from "./scalarised.js";

/**
 * The weight of the objectives that an aim does not pursue, which only settles ties. It is above a descent's error,
 * and moves a point by less than can be seen.
 */
const TIE_WEIGHT = 1e-4;
/** A range counts as at least this share of the values, or gains in the last digits would look large. */
const FLAT = 1e-5;
/** A front is narrow if each objective varies by less than this share, which is hardly a trade-off. */
const NARROW = 1e-2;
/**
 * An anchor that a member beats by this much in sum, and in every objective, belongs to a worse local optimum. It is
 * well above the gain at which a descent ends.
 */
const OUTDONE = 2e-3;
/**
 * Each list hides some gaps, so they take turns. The anchors are worth 0 to 3 on the models, and nothing on the
 * suites.
 */
const SHARE_BETWEEN_ANCHORS = 0.6;

/** The front at one moment, with each objective scaled to run from 0 to 1. It says where to aim. */
export class Chart {
  readonly members: Mark[];
  /** Where descents have ended. Members that lie a little behind the true front hide its gaps, but not those between these. */
  readonly anchors: Mark[];
  readonly ideal: number[];
  readonly range: number[];

  /** Both lists are non-dominated, and by ascending first objective. */
  constructor(
    readonly objectives: number,
    members: readonly Member[],
    anchors: readonly Member[] = [],
  ) {
    const columns = Array.from({ length: objectives }, (_, at) => members.map((own) => own.objectives[at]));
    this.ideal = columns.map((column) => (column.length > 0 ? Math.min(...column) : 0));
    this.range = columns.map((column, at) => {
      const [range, size] = [Math.max(...column) - this.ideal[at], Math.abs(this.ideal[at])];
      return range > 0 ? Math.min(Math.max(range, FLAT * size), Number.MAX_VALUE) : size || 1;
    });
    this.members = members.map((member) => this.mark(member));
    this.anchors = anchors
      .map((anchor) => this.mark(anchor))
      .filter(({ scaled }) => !this.members.some((member) => outdoes(member.scaled, scaled)));
  }

  /** A front that spans next to nothing is more often one local optimum than the whole trade-off. */
  get isNarrow(): boolean {
    return (
      this.members.length < 2 || this.range.every((range, at) => range < NARROW * Math.abs(this.ideal[at]))
    );
  }

  /** To lower one objective, with none of the others above its value in `through`, if that is given. */
  aim(objective: number, through?: readonly number[]): Aim {
    const { ideal, range } = this;
    return {
      ideal,
      range,
      weights: ideal.map((_, at) => (at === objective ? 1 : TIE_WEIGHT)),
      limits: ideal.map((_, at) => (through && at !== objective ? through[at] : Infinity)),
    };
  }

  /** To lower one objective whatever becomes of the others. On a small piece of a front, even ties would hold it back. */
  aimAtEnd(objective: number): Aim {
    return this.aimAtSum(this.ideal.map((_, at) => +(at === objective)));
  }

  /** To lower a weighted sum of the objectives, with no limits. */
  aimAtSum(weights: readonly number[]): Aim {
    return { ...this.aim(0), weights };
  }

  /** The member that meets an aim best, if any is within its limits. */
  leader(aim: Aim): Quality & { member?: Mark } {
    let best: Quality & { member?: Mark } = { objective: Infinity, violation: Infinity };
    for (const member of this.members) {
      const own = judge(aim, member.scaled);
      if (own.violation === 0 && isBetter(own.objective, 0, best)) best = { ...own, member };
    }
    return best;
  }

  /** The gaps between the members, or else between the anchors, in a random order that favours the wide ones. */
  drawGaps(random: Random): Gap[] {
    const { anchors, members } = this;
    const marks = anchors.length > 1 && random.next() < SHARE_BETWEEN_ANCHORS ? anchors : members;
    return drawGaps(gapsAmong(marks, random), random);
  }

  /** The share of this front's hypervolume that an earlier one lacks. */
  gainOver(earlier: Chart): number {
    if (this.members.length === 0) return 0;
    const reference = this.ideal.map(() => REFERENCE);
    const [before, now] = [earlier, this].map(({ members }) =>
      hypervolume(
        members.map((member) => this.mark(member).scaled),
        reference,
      ),
    );
    return Math.max(0, 1 - before / now);
  }

  private mark({ point, objectives }: Member): Mark {
    return {
      point,
      objectives,
      scaled: objectives.map((value, at) => (value - this.ideal[at]) / this.range[at]),
    };
  }
}

function outdoes(one: readonly number[], other: readonly number[]): boolean {
  let lead = 0;
  for (let at = 0; at < one.length; at++) {
    if (one[at] > other[at]) return false;
    lead += other[at] - one[at];
  }
  return lead > OUTDONE;
}
