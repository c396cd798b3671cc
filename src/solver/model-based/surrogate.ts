import { unitOf } from "./axes.js";
import { nearest, type Sample } from "./history.js";
import { Interpolation } from "./interpolation.js";
import type { Smooth } from "./program.js";
import type { Space } from "./space.js";
import { zeros } from "./vectors.js";
import { extrasFor, type View, type Views } from "./views.js";

/** An error below this share of an output's size and change is rounding. */
const EXACT = 1e-7;

/** Models of all outputs around one sample. Each is fitted when it is first needed. */
export class Surrogate {
  readonly units: Float64Array;
  private readonly pool: Sample[];
  /** For the views without logarithms and with, by their axes. */
  private readonly frames = [new Map<number[], Frame>(), new Map<number[], Frame>()];

  constructor(
    private readonly space: Space,
    private readonly views: Views,
    samples: readonly Sample[],
    readonly centre: Sample,
    private readonly radius: number,
  ) {
    const size = space.axes.length;
    this.units = space.unitsAt(centre.at);
    const count = 2 * (size + extrasFor(size, false));
    this.pool = nearest(samples, ({ at }) => at, { at: centre.at, units: this.units }, count);
  }

  model(output: number, view = this.views.of(output)[0]): Smooth {
    const frames = this.frames[+view.triesLog];
    const frame = frames.get(view.axes) ?? new Frame(this.space, view, this.pool, this.centre, this.radius);
    frames.set(view.axes, frame);
    return frame.model(output);
  }

  /** Scores the views on a sample that they have not seen. Says whether the leaders missed it only by rounding. */
  test({ at, outputs }: Sample): boolean {
    let isExact = true;
    outputs.forEach((value, output) => {
      const before = this.centre.outputs[output];
      const rounding = EXACT * Math.abs(value - before) + 1e-12 * (1 + Math.abs(before));
      const errorOf = (view: View): number => Math.abs(this.model(output, view).at(at) - value);
      const views = this.views.of(output);
      if (errorOf(views[0]) <= rounding) return;
      isExact = false;
      for (const view of views) this.views.score(output, view, errorOf(view) + rounding || Number.MAX_VALUE);
    });
    return isExact;
  }
}

/** The samples as one view sees them: offsets from the centre, in units, along its axes. */
class Frame {
  private readonly interpolation: Interpolation;
  private readonly models = new Map<number, Smooth>();
  /** For each of its axes: whether the logarithm is undone, and then the centre's value and the unit. */
  private readonly undoesLog: boolean[];
  private readonly origin: number[];
  private readonly units: number[];
  private readonly slopes: Float64Array;
  private last: { at: Float64Array; offset: Float64Array } | undefined;

  constructor(
    { axes, variables }: Space,
    private readonly view: View,
    private readonly pool: readonly Sample[],
    private readonly centre: Sample,
    radius: number,
  ) {
    const size = view.axes.length;
    this.undoesLog = view.axes.map((axis) => axes[axis].log === "guessed" && !view.triesLog);
    this.origin = view.axes.map((axis, at) =>
      this.undoesLog[at] ? Math.exp(centre.at[axis]) : centre.at[axis],
    );
    this.units = view.axes.map((axis, at) =>
      unitOf(this.undoesLog[at] ? variables[axes[axis].variable] : axes[axis], this.origin[at]),
    );
    this.slopes = new Float64Array(size);
    const nodes = zeros(pool.length, size).map((node, index) => this.writeOffset(pool[index].at, node));
    this.interpolation = new Interpolation(nodes, size, radius, extrasFor(size, size < axes.length));
  }

  model(output: number): Smooth {
    const model = this.models.get(output) ?? this.fit(output);
    this.models.set(output, model);
    return model;
  }

  private fit(output: number): Smooth {
    const { interpolation, slopes, units, undoesLog } = this;
    const { axes } = this.view;
    const atCentre = this.centre.outputs[output];
    const values = new Float64Array(this.pool.length);
    this.pool.forEach(({ outputs }, index) => (values[index] = outputs[output] - atCentre));
    const interpolant = interpolation.fit(values, Math.abs(atCentre));
    return {
      cost: (2 + interpolant.weights.length) * (axes.length + 4),
      at: (at, gradient) => {
        if (this.last?.at !== at) this.last = { at, offset: this.writeOffset(at, slopes.slice()) };
        const change = interpolation.evaluate(interpolant, this.last.offset, gradient && slopes);
        for (let own = 0; gradient && own < axes.length; own++)
          gradient[axes[own]] = (slopes[own] / units[own]) * (undoesLog[own] ? Math.exp(at[axes[own]]) : 1);
        return atCentre + change;
      },
    };
  }

  private writeOffset(at: Float64Array, offset: Float64Array): Float64Array {
    const { axes } = this.view;
    for (let own = 0; own < axes.length; own++) {
      const value = this.undoesLog[own] ? Math.exp(at[axes[own]]) : at[axes[own]];
      offset[own] = (value - this.origin[own]) / this.units[own];
    }
    return offset;
  }
}
