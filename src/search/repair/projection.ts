import { type SearchKernels, setKernelState } from "../kernels.js";
import type { Run } from "../run.js";
import type { SparseRows } from "./sparse-rows.js";

/** The factor is dense in memory, so this bounds its size, to 8 MB. */
const MOST_ACTIVE_ROWS = 1024;

/** Moves a point by the shortest step that meets linearised constraints within the bounds, with kernels/projection. */
export class Projection {
  readonly kernels: SearchKernels;
  private readonly scale: Float64Array;
  private readonly entries: Float64Array;
  private readonly point: Float64Array;
  private readonly bodies: Float64Array;

  constructor(
    { shape: { variables, constraints }, memory }: Pick<Run, "shape" | "memory">,
    readonly pattern: SparseRows,
  ) {
    const variableCount = variables.length;
    const rowCount = constraints.length;
    const mostActive = Math.min(MOST_ACTIVE_ROWS, rowCount);
    const { kernels, ...arrays } = memory.allocate(
      {
        ...ofLength(
          variableCount,
          "variableLower",
          "variableUpper",
          "scale",
          "point",
          "step",
          "direction",
          "heldSides",
          "heldMultipliers",
        ),
        ...ofLength(rowCount, "rowLower", "rowUpper", "inverseLength", "bodies"),
        ...ofLength(rowCount + variableCount, "low", "high"),
        ...ofLength(mostActive, "activeSides", "multipliers", "forward", "backward", "cosines", "sines"),
        ...ofLength(mostActive ** 2, "factor", "equalityFactor"),
        entries: pattern.columns.length,
      },
      {
        ...ofLength(mostActive, "activeRows", "firstColumns"),
        rowStart: rowCount + 1,
        columns: pattern.columns.length,
        isActive: rowCount,
        earliestRow: variableCount,
      },
    );
    setKernelState(kernels, { ...arrays, variableCount, rowCount, mostActive });
    arrays.variableLower.set(variables.map(({ lower }) => lower));
    arrays.variableUpper.set(variables.map(({ upper }) => upper));
    arrays.rowLower.set(constraints.map(({ lower }) => lower));
    arrays.rowUpper.set(constraints.map(({ upper }) => upper));
    arrays.rowStart.set(pattern.rowStart);
    arrays.columns.set(pattern.columns);
    this.kernels = kernels;
    this.scale = arrays.scale;
    this.entries = arrays.entries;
    this.point = arrays.point;
    this.bodies = arrays.bodies;
  }

  /** Takes the slopes for the following projections, and the length of a unit step in each variable. */
  prepare(slopes: Float64Array, scale: Float64Array): void {
    this.entries.set(slopes);
    this.scale.set(scale);
    this.kernels.prepareProjection();
  }

  /** Moves `point`, at which the constraints have the values `bodies`. */
  project(point: Float64Array, bodies: Float64Array): void {
    this.point.set(point);
    this.bodies.set(bodies);
    this.kernels.project();
    point.set(this.point);
  }
}

function ofLength<Name extends string>(length: number, ...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, length])) as Record<Name, number>;
}
