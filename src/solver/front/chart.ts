import type { Random } from "../../numeric/random.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import type { FrontMember } from "../../search/front-archive.js";
import { type Aim, judge } from "./scalarised.js";

/** Two members with room between them. */
export interface Gap {
  one: number;
  other: number;
  /** The side of a cube as large as what a point midway would add to the hypervolume. */
  size: number;
}

/** The weight of the objectives that an aim does not pursue, which only settles ties. */
const TIE_WEIGHT = 1e-4;
/** A range below this share of the values is rounding. */
const FLAT = 1e-6;
/** With three or more objectives, a member's neighbour is the nearest of this many. */
const CANDIDATES = 12;

/** The front at one moment, with each objective scaled to run from 0 to 1. It says where to aim. */
export class Chart {
  readonly scaled: number[][];
  readonly ideal: number[];
  readonly range: number[];

  constructor(
    readonly members: readonly FrontMember[],
    readonly objectives: number,
  ) {
    const columns = Array.from({ length: objectives }, (_, at) => members.map((own) => own.objectives[at]));
    this.ideal = columns.map((column) => (column.length > 0 ? Math.min(...column) : 0));
    this.range = columns.map((column, at) => {
      const [range, size] = [Math.max(...column) - this.ideal[at], Math.abs(this.ideal[at])];
      return range > FLAT * size ? Math.min(range, Number.MAX_VALUE) : size || 1;
    });
    this.scaled = members.map((member) => this.scale(member.objectives));
  }

  scale(objectives: readonly number[]): number[] {
    return objectives.map((value, at) => (value - this.ideal[at]) / this.range[at]);
  }

  /** To lower one objective, with none of the others above its value in `through`, if that is given. */
  aim(objective: number, through?: readonly number[]): Aim {
    const { ideal, range } = this;
    const tie = this.members.length > 0 ? TIE_WEIGHT : 0;
    return {
      ideal,
      range,
      weights: ideal.map((_, at) => (at === objective ? 1 : tie)),
      limits: ideal.map((_, at) => (through && at !== objective ? through[at] : Infinity)),
    };
  }

  /** The member that meets an aim best, if any is within its limits. */
  leader(aim: Aim): Quality & { member?: FrontMember } {
    let best: Quality & { member?: FrontMember } = { objective: Infinity, violation: Infinity };
    this.scaled.forEach((scaled, at) => {
      const own = judge(aim, scaled);
      if (own.violation === 0 && isBetter(own.objective, 0, best))
        best = { ...own, member: this.members[at] };
    });
    return best;
  }

  gaps(random: Random): Gap[] {
    return this.scaled.slice(1).map((_, one) => {
      if (this.objectives === 2) return { one, other: one + 1, size: this.roomInPlane(one) };
      const other = this.neighbourOf(one, random);
      return { one, other, size: this.roomAt(this.between({ one, other }, 0.5)) };
    });
  }

  between({ one, other }: Omit<Gap, "size">, share: number): number[] {
    return this.scaled[one].map((value, at) => value + share * (this.scaled[other][at] - value));
  }

  private roomInPlane(left: number): number {
    const [one, other] = [this.scaled[left], this.scaled[left + 1]];
    return Math.sqrt((other[0] - one[0]) * (one[1] - other[1])) / 2;
  }

  /** From how far a point could worsen in each objective alone before a member dominated it. */
  private roomAt(point: readonly number[]): number {
    const reach = point.map((value) => 1.1 - value);
    for (const member of this.scaled) {
      let [worse, where] = [0, 0];
      for (let at = 0; at < point.length && worse < 2; at++) {
        if (member[at] <= point[at]) continue;
        worse++;
        where = at;
      }
      if (worse === 0) return 0;
      if (worse === 1) reach[where] = Math.min(reach[where], member[where] - point[where]);
    }
    return reach.reduce((volume, side) => volume * side) ** (1 / point.length);
  }

  private neighbourOf(one: number, random: Random): number {
    let [nearest, least] = [one, Infinity];
    for (let tries = 1 + random.below(CANDIDATES); tries > 0; tries--) {
      const other = random.belowExcept(this.scaled.length, one);
      const distance = this.scaled[one].reduce(
        (sum, value, at) => sum + (value - this.scaled[other][at]) ** 2,
        0,
      );
      if (distance < least) [nearest, least] = [other, distance];
    }
    return nearest;
  }
}
