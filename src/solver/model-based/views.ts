import type { Sample } from "./history.js";
import type { Space } from "./space.js";

/**
 * The share of its score that a view keeps at each test. So about the last three count: one lucky prediction does not
 * decide, and a wrong lead is short.
 */
const MEMORY = 0.7;
/**
 * The algebra grows with the cube of this, and there may be many views of only some axes. The first holds a whole
 * quadratic in 15 variables, and the second in 9.
 */
const MOST_EXTRAS = { full: 130, sparse: 50 };

/** A way to model an output. */
export interface View {
  /** Says which kind of view it is, among those of one output. */
  kind: number;
  /** The axes that it depends on. */
  axes: number[];
  /** Whether it takes the logarithm of variables for which that is only a guess. */
  triesLog: boolean;
}

const [UNKNOWN, FLAT, MOVES] = [0, 1, 2];
const KINDS = 4;
/**
 * Roughly the multiplications that all the views of only some axes may take to fit. That is less than a step's.
 * Without those views, 34 of 48 runs were solved, not 42.
 */
const SPARSE_WORK = 4e6;

/**
 * Learns how each output is best modelled: on all axes or only those seen to move it, and with or without logarithms.
 * The view whose recent predictions were closest leads, so a wrong guess costs only a few steps.
 */
export class Views {
  /** For each output, what a change of each variable alone has done to it. */
  private readonly effects: Uint8Array[];
  /** For each output and kind of view, a fading sum of the logarithms of its errors. */
  private readonly scores: Float64Array[];
  private views: View[][] | undefined;

  constructor(
    private readonly space: Space,
    outputs: number,
  ) {
    this.effects = Array.from({ length: outputs }, () => new Uint8Array(space.variables.length));
    this.scores = Array.from({ length: outputs }, () => new Float64Array(KINDS));
  }

  /** The leader comes first. */
  of(output: number): View[] {
    const scores = this.scores[output];
    this.views ??= this.list();
    return this.views[output].toSorted((a, b) => scores[a.kind] - scores[b.kind]);
  }

  score(output: number, { kind }: View, error: number): void {
    this.scores[output][kind] = MEMORY * this.scores[output][kind] + Math.log(error);
  }

  /** Learns from two samples if they differ in just one variable. */
  compare(one: Sample, other: Sample): void {
    const variable = one.point.findIndex((value, at) => value !== other.point[at]);
    if (variable !== one.point.findLastIndex((value, at) => value !== other.point[at])) return;
    this.effects.forEach((effects, output) => {
      const effect = one.outputs[output] === other.outputs[output] ? FLAT : MOVES;
      if (effect <= (effects[variable] ?? UNKNOWN)) return;
      effects[variable] = effect;
      this.views = undefined;
    });
  }

  private list(): View[][] {
    const { axes } = this.space;
    const all = [...axes.keys()];
    const supports = new Map<string, number[]>();
    let work = 0;
    return this.effects.map((effects) => {
      const own = all.filter((axis) => effects[axes[axis].variable] !== FLAT);
      const key = own.join();
      const nodes = own.length + extrasFor(own.length, true);
      const cost = nodes ** 2 * (3 * own.length + nodes / 6);
      if (own.length < all.length && !supports.has(key) && work + cost <= SPARSE_WORK) {
        supports.set(key, own);
        work += cost;
      }
      return [supports.get(key), all].flatMap((support, at) => {
        if (!support) return [];
        const hasGuess = support.some((axis) => axes[axis].log === "guessed");
        return (hasGuess ? [false, true] : [false]).map((triesLog) => ({
          kind: 2 * at + +triesLog,
          axes: support,
          triesLog,
        }));
      });
    });
  }
}

/** The most nodes beyond those of a linear model: a few more than a quadratic has terms. */
export function extrasFor(size: number, isSparse: boolean): number {
  const most = isSparse ? MOST_EXTRAS.sparse : MOST_EXTRAS.full;
  return Math.min(most, (size * (size + 1)) / 2 + 2 * size + 2);
}
