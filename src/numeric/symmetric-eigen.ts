/** Two or three are usual for each eigenvalue. The cap only ends the work on a matrix that holds NaN. */
const MOST_SWEEPS = 40;

/**
 * Eigenvalues and eigenvectors of symmetric matrices of one size, by Householder reflections and implicit QR steps
 * (Golub and Van Loan 2013, algorithms 8.3.1 to 8.3.3). It allocates nothing once made, as it runs in a hot loop.
 */
export class SymmetricEigen {
  /** In no order. */
  readonly values: Float64Array;
  /** One of unit length in each row. */
  readonly vectors: Float64Array;
  /** Entry i joins the rows i and i + 1 of the tridiagonal matrix. */
  private readonly couplings: Float64Array;
  private readonly product: Float64Array;

  constructor(private readonly size: number) {
    this.values = new Float64Array(size);
    this.vectors = new Float64Array(size * size);
    this.couplings = new Float64Array(size);
    this.product = new Float64Array(size);
  }

  /** Reads the lower triangle, and overwrites it. The squares of its entries must be within the range of doubles. */
  decompose(matrix: Float64Array): void {
    const { size, values, couplings } = this;
    for (let row = size - 1; row > 0; row--) this.reflect(matrix, row);
    for (let row = 0; row < size; row++) values[row] = matrix[row * size + row];
    this.multiplyReflections(matrix);
    for (let last = size - 1; last > 0; last--) {
      for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        let first = last;
        while (
          first > 0 &&
          Math.abs(couplings[first - 1]) >
            Number.EPSILON * (Math.abs(values[first - 1]) + Math.abs(values[first]))
        )
          first--;
        if (first === last) break;
        this.sweep(first, last);
      }
    }
  }

  /** Clears a row up to its coupling by the reflection I − vvᵀ, and leaves v in its place. */
  private reflect(matrix: Float64Array, row: number): void {
    const { size, couplings, product } = this;
    const v = row * size;
    const next = matrix[v + row - 1];
    let rest = 0;
    for (let at = 0; at < row - 1; at++) rest += matrix[v + at] * matrix[v + at];
    if (rest === 0) {
      couplings[row - 1] = next;
      matrix[v + row - 1] = 0;
      return;
    }
    const coupling = (next > 0 ? -1 : 1) * Math.sqrt(rest + next * next);
    couplings[row - 1] = coupling;
    matrix[v + row - 1] -= coupling;
    const scale = 1 / Math.sqrt(coupling * (coupling - next));
    for (let at = 0; at < row; at++) matrix[v + at] *= scale;

    for (let i = 0; i < row; i++) {
      const own = matrix[v + i];
      let sum = matrix[i * size + i] * own;
      for (let j = 0; j < i; j++) {
        const entry = matrix[i * size + j];
        sum += entry * matrix[v + j];
        product[j] += entry * own;
      }
      product[i] = sum;
    }
    let half = 0;
    for (let i = 0; i < row; i++) half += 0.5 * product[i] * matrix[v + i];
    for (let i = 0; i < row; i++) {
      const own = matrix[v + i];
      const partner = (product[i] -= half * own);
      for (let j = 0; j <= i; j++) matrix[i * size + j] -= own * product[j] + partner * matrix[v + j];
    }
  }

  private multiplyReflections(matrix: Float64Array): void {
    const { size, vectors } = this;
    vectors.fill(0);
    for (let row = 0; row < size; row++) {
      vectors[row * size + row] = 1;
      for (let i = 0; i < row; i++) {
        let along = 0;
        for (let j = 0; j < row; j++) along += vectors[i * size + j] * matrix[row * size + j];
        for (let j = 0; j < row; j++) vectors[i * size + j] -= along * matrix[row * size + j];
      }
    }
  }

  /** One QR step with Wilkinson's shift on the rows from `first` to `last`. */
  private sweep(first: number, last: number): void {
    const { size, values, vectors, couplings } = this;
    const gap = (values[last - 1] - values[last]) / 2;
    const squared = couplings[last - 1] * couplings[last - 1];
    const shift = values[last] - squared / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + squared));
    let kept = values[first] - shift;
    let bulge = couplings[first];
    for (let row = first; row < last; row++) {
      const length = Math.sqrt(kept * kept + bulge * bulge);
      const cos = length > 0 ? kept / length : 1;
      const sin = length > 0 ? bulge / length : 0;
      if (row > first) couplings[row - 1] = length;
      const turn = sin * (values[row + 1] - values[row]) + 2 * cos * couplings[row];
      values[row] += sin * turn;
      values[row + 1] -= sin * turn;
      kept = couplings[row] = cos * turn - couplings[row];
      if (row + 1 < last) {
        bulge = sin * couplings[row + 1];
        couplings[row + 1] *= cos;
      }
      for (let at = row * size, end = at + size; at < end; at++) {
        const upper = vectors[at];
        const lower = vectors[at + size];
        vectors[at] = cos * upper + sin * lower;
        vectors[at + size] = cos * lower - sin * upper;
      }
    }
  }
}
