// The largest eigenvalues of a symmetric operator, by the block Lanczos method (Golub and Underwood 1977).
// The operator is applied again and again to a block of vectors. The space that the results span soon
// holds the wanted eigenvectors, and a small dense problem finds them there. Unlike a single vector, a
// block also finds both of two modes with one frequency, as a disc has them.

import { seededRandom } from '../../../dsp/math';
import { part, rowsOf, transposed, type Matrix, type Workspace } from './workspace';

const BLOCK = 8;
/** The space's first size and its limit, in vectors for each one wanted. */
const FIRST_SIZE = 2;
const LARGEST_SIZE = 6;
const GROWTH = 1.2;
/** Of a vector's residual over its eigenvalue. The eigenvalue's own error is about the square of this. */
const TOLERANCE = 0.01;

/** Writes the operator times `block` into `result`. It may overwrite `block`. */
export type Operator = (result: Matrix, block: Matrix) => void;

class KrylovSpace {
  size = 0;
  /** Orthonormal vectors, as rows. */
  private readonly basis: Matrix;
  /** The lower triangle of the operator within the basis. */
  private readonly projected: Matrix;
  /** What the operator made of the last block, less the part that the basis holds. */
  private readonly rest: Matrix;
  private readonly block: Matrix;
  private readonly overlap: Matrix;

  constructor(
    private readonly space: Workspace,
    private readonly operator: Operator,
    length: number,
    capacity: number,
  ) {
    this.basis = space.reserve(capacity, length);
    this.projected = space.zeros(capacity, capacity);
    [this.block, this.rest] = [0, 1].map(() => space.zeros(length, BLOCK));
    this.overlap = space.zeros(capacity, BLOCK);
    const random = seededRandom(1);
    const { values } = space.view(this.block);
    for (let i = 0; i < values.length; i++) values[i] = random() - 0.5;
    // Random numbers are mostly made of the smallest eigenvalues, which one step removes.
    operator(this.rest, this.block);
  }

  private gram(block: Matrix): Matrix {
    return this.space.addProduct(this.space.zeros(BLOCK, BLOCK), transposed(block), block);
  }

  private orthonormalise(result: Matrix, block: Matrix): void {
    const { space } = this;
    space.within(() => {
      const [gram, inverse, upper] = [
        this.gram(block),
        space.zeros(BLOCK, BLOCK),
        space.zeros(BLOCK, BLOCK),
      ];
      // Keeps the matrix positive when rounding has made two vectors parallel.
      const { values, stride } = space.view(gram);
      for (let i = 0; i < BLOCK; i++) values[i * stride + i] *= 1 + 1e-13;
      space.invertFactor(inverse, gram);
      space.transpose(upper, inverse);
      space.product(result, block, upper);
    });
  }

  /** Takes the basis vectors from `first` on out of the rest, and notes how much of each it held. */
  private project(first: number): void {
    const { space, size } = this;
    const vectors = rowsOf(this.basis, first, size - first);
    const overlap = space.product(this.overlap, vectors, this.rest);
    space.addProduct(this.rest, transposed(vectors), overlap, -1);
    const [from, to] = [space.view(overlap), space.view(this.projected)];
    for (let i = first; i < size; i++) {
      for (let j = 0; j < BLOCK; j++) {
        to.values[(size - BLOCK + j) * to.stride + i] += from.values[(i - first) * from.stride + j];
      }
    }
  }

  grow(): void {
    // Twice, since rounding leaves the first result only roughly orthogonal.
    this.orthonormalise(this.block, this.rest);
    this.orthonormalise(this.rest, this.block);
    this.space.copy(this.block, this.rest);
    this.space.transpose(rowsOf(this.basis, this.size, BLOCK), this.block);
    this.size += BLOCK;
    this.operator(this.rest, this.block);
    // In exact arithmetic only the last two blocks would be in the rest. The second pass mends rounding.
    this.project(Math.max(0, this.size - 2 * BLOCK));
    this.project(0);
  }

  /** The best vectors that the space holds, as columns of weights on the basis, and their worst residual. */
  best(count: number) {
    const { space, size } = this;
    const { values, vectors } = space.eigen(part(this.projected, 0, 0, size, size));
    const order = [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, count);
    const weights = space.zeros(size, count);
    space.transpose(
      weights,
      space.gather(space.reserve(count, size), vectors, space.places(order)),
    );

    const last = rowsOf(weights, size - BLOCK, BLOCK);
    const weighted = space.addProduct(space.zeros(BLOCK, count), this.gram(this.rest), last);
    const [a, b] = [space.view(last), space.view(weighted)];
    const residuals = order.map((index, column) => {
      let square = 0;
      for (let i = column; i < a.values.length; i += a.stride) square += a.values[i] * b.values[i];
      return Math.sqrt(Math.abs(square)) / values[index];
    });
    return { weights, residual: Math.max(...residuals) };
  }

  combine(result: Matrix, weights: Matrix): void {
    this.space.product(result, transposed(rowsOf(this.basis, 0, this.size)), weights);
  }
}

/** Fills the columns of `result` with eigenvectors, from the largest eigenvalue down. */
export function largestEigenvectors(space: Workspace, operator: Operator, result: Matrix): void {
  const { rows: length, columns: count } = result;
  const capacity =
    BLOCK * Math.floor(Math.min(LARGEST_SIZE * count + 4 * BLOCK, length / 2) / BLOCK);
  space.within(() => {
    const krylov = new KrylovSpace(space, operator, length, capacity);
    for (let size = FIRST_SIZE * count + 2 * BLOCK, done = false; !done; size *= GROWTH) {
      while (krylov.size < Math.min(size, capacity)) krylov.grow();
      space.within(() => {
        const { weights, residual } = krylov.best(count);
        // Only modes that lie very close together are this slow, and any mix of those sounds the same.
        done = residual < TOLERANCE || krylov.size === capacity;
        if (done) krylov.combine(result, weights);
      });
    }
  });
}
