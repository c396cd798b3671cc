/** A normal counts as depending on the active ones if less than this share of its squared length is left outside them. */
const DEPENDENT = 1e-17;

/**
 * The matrices J and R of Goldfarb and Idnani (1983): J·Jᵀ is the inverse Hessian, and Jᵀ takes the active constraints'
 * normals to the upper triangle R. Both are stored column after column.
 */
export class ActiveFactors {
  count = 0;
  /** Jᵀ times the normal last examined. */
  private readonly image: Float64Array;
  /** How the solution moves for each unit of that normal's multiplier, and how fast each active multiplier falls. */
  readonly direction: Float64Array;
  readonly rates: Float64Array;
  private readonly basis: Float64Array;
  private readonly triangle: Float64Array;
  private freeSquares = 0;

  constructor(private readonly size: number) {
    this.image = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.rates = new Float64Array(size);
    this.basis = new Float64Array(size * size);
    this.triangle = new Float64Array(size * size);
  }

  reset(inverseRoot: Float64Array): void {
    this.basis.set(inverseRoot);
    this.count = 0;
  }

  /** Takes `sign` times the sparse normal from `start` up to `end`. Returns how fast it is met: 0 if it depends on the active ones. */
  examine(columns: Int32Array, entries: Float64Array, start: number, end: number, sign: number): number {
    const { size, count, image, direction, rates, basis, triangle } = this;
    let squares = 0;
    let freeSquares = 0;
    for (let row = 0; row < size; row++) direction[row] = 0;
    for (let column = 0, first = 0; column < size; column++, first += size) {
      let value = 0;
      for (let at = start; at < end; at++) value += entries[at] * basis[first + columns[at]];
      image[column] = rates[column] = value *= sign;
      squares += value * value;
      if (column < count || value === 0) continue;
      freeSquares += value * value;
      for (let row = 0; row < size; row++) direction[row] += value * basis[first + row];
    }
    for (let column = count - 1; column >= 0; column--) {
      const first = column * size;
      const rate = (rates[column] /= triangle[first + column]);
      if (rate !== 0) for (let row = 0; row < column; row++) rates[row] -= rate * triangle[first + row];
    }
    return (this.freeSquares = freeSquares > DEPENDENT * squares ? freeSquares : 0);
  }

  /** Makes the normal last examined active, by a Householder reflection of the free columns. */
  add(): void {
    const { size, count, image, direction, basis, triangle } = this;
    const length = image[count] < 0 ? -Math.sqrt(this.freeSquares) : Math.sqrt(this.freeSquares);
    for (let row = 0; row < count; row++) triangle[count * size + row] = image[row];
    triangle[count * size + count] = -length;
    image[count] += length;
    for (let row = 0; row < size; row++) direction[row] += length * basis[count * size + row];
    const scale = 1 / (length * image[count]);
    for (let column = count, first = count * size; column < size; column++, first += size) {
      const weight = scale * image[column];
      if (weight !== 0) for (let row = 0; row < size; row++) basis[first + row] -= weight * direction[row];
    }
    this.count++;
  }

  /** Takes out one active normal, and restores the triangle by Givens rotations. */
  remove(place: number): void {
    const { size, basis, triangle } = this;
    const count = --this.count;
    triangle.copyWithin(place * size, (place + 1) * size, (count + 1) * size);
    for (let column = place; column < count; column++) {
      const diagonal = column * size + column;
      const length = Math.sqrt(triangle[diagonal] ** 2 + triangle[diagonal + 1] ** 2);
      const cosine = triangle[diagonal] / length;
      const sine = triangle[diagonal + 1] / length;
      for (let at = diagonal; at < count * size; at += size) {
        const upper = triangle[at];
        triangle[at] = cosine * upper + sine * triangle[at + 1];
        triangle[at + 1] = cosine * triangle[at + 1] - sine * upper;
      }
      for (let at = column * size, end = at + size; at < end; at++) {
        const left = basis[at];
        basis[at] = cosine * left + sine * basis[at + size];
        basis[at + size] = cosine * basis[at + size] - sine * left;
      }
    }
  }

  /** Adds to `point` the cheapest move that changes each active normal's product by `changes`, which is overwritten. */
  shift(changes: Float64Array, point: Float64Array): void {
    const { size, count, basis, triangle } = this;
    for (let column = 0, first = 0; column < count; column++, first += size) {
      let value = changes[column];
      for (let row = 0; row < column; row++) value -= triangle[first + row] * changes[row];
      changes[column] = value /= triangle[first + column];
      for (let row = 0; row < size; row++) point[row] += value * basis[first + row];
    }
  }
}
