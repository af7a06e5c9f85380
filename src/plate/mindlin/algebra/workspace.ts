// Typed access to the kernels of wasm/solver, and to the memory that their matrices live in.

import binary from '../../../../build/solver.js';

/** Addresses and steps are in bytes. Only the left factor of a product may be `transposed`. */
export interface Matrix {
  at: number;
  rows: number;
  columns: number;
  down: number;
  across: number;
}

/** A list of row numbers. */
export interface Places {
  at: number;
  count: number;
}

type Kernel = (...numbers: number[]) => number;
type KernelName =
  | 'multiply'
  | 'gatherRows'
  | 'scatterRows'
  | 'addRows'
  | 'addWithin'
  | 'transpose'
  | 'invertFactor'
  | 'symmetricEigen';

const DOUBLE = 8;
const PAGE = 2 ** 16;
/** The kernels work on four columns at once, so rows are padded to that. */
const ALIGNMENT = 4 * DOUBLE;
const padded = (bytes: number) => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

export const transposed = ({ at, rows, columns, down, across }: Matrix): Matrix => ({
  at,
  rows: columns,
  columns: rows,
  down: across,
  across: down,
});

/** A view of part of a matrix. As the result of a product, it must end where the rows do, or after a multiple of four columns. */
export const part = (
  { at, down, across }: Matrix,
  row: number,
  column: number,
  rows: number,
  columns: number,
): Matrix => ({ at: at + row * down + column * across, rows, columns, down, across });

export const rowsOf = (matrix: Matrix, first: number, count: number): Matrix =>
  part(matrix, first, 0, count, matrix.columns);

/** Memory is handed out as a stack: `within` takes back all that its work has taken. */
export class Workspace {
  private readonly kernels: Record<KernelName, Kernel>;
  private readonly memory: WebAssembly.Memory;
  private doubles: Float64Array;
  private used = 0;

  constructor() {
    const bytes = Uint8Array.from(atob(binary), (letter) => letter.charCodeAt(0));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
    this.kernels = exports as Record<KernelName, Kernel>;
    this.memory = exports.memory as WebAssembly.Memory;
    this.doubles = new Float64Array(this.memory.buffer);
  }

  within<T>(work: () => T): T {
    const { used } = this;
    try {
      return work();
    } finally {
      this.used = used;
    }
  }

  private take(bytes: number): number {
    const at = this.used;
    this.used += padded(bytes);
    // A product reads up to three columns past the end of a view.
    const missing = this.used + ALIGNMENT - this.doubles.byteLength;
    if (missing > 0) {
      this.memory.grow(Math.ceil((missing + this.used / 4) / PAGE));
      this.doubles = new Float64Array(this.memory.buffer);
    }
    return at;
  }

  /** Holds whatever was there before. Memory that is never written costs nothing. */
  reserve(rows: number, columns: number): Matrix {
    const down = padded(columns * DOUBLE);
    return { at: this.take(rows * down), rows, columns, down, across: DOUBLE };
  }

  zeros(rows: number, columns: number): Matrix {
    return this.clear(this.reserve(rows, columns));
  }

  places(rows: ArrayLike<number>): Places {
    const at = this.take(4 * rows.length);
    new Int32Array(this.memory.buffer, at, rows.length).set(rows);
    return { at, count: rows.length };
  }

  /** Entry (i, j) is `values[i * stride + j]`. The view ends its life when more memory is taken. */
  view({ at, rows, down }: Matrix) {
    const values = this.doubles.subarray(at / DOUBLE, (at + rows * down) / DOUBLE);
    return { values, stride: down / DOUBLE };
  }

  /** Whole rows only, as for `copy`. */
  clear(matrix: Matrix): Matrix {
    this.doubles.fill(0, matrix.at / DOUBLE, (matrix.at + matrix.rows * matrix.down) / DOUBLE);
    return matrix;
  }

  copy(to: Matrix, { at, rows, down }: Matrix): void {
    this.doubles.copyWithin(to.at / DOUBLE, at / DOUBLE, (at + rows * down) / DOUBLE);
  }

  /** sum += scale·a·b */
  addProduct(sum: Matrix, a: Matrix, b: Matrix, scale = 1): Matrix {
    // prettier-ignore
    this.kernels.multiply(a.rows, b.columns, a.columns, scale, a.at, a.down, a.across, b.at, b.down, sum.at, sum.down);
    return sum;
  }

  /** Into the first rows of `result`, which it returns. */
  product(result: Matrix, a: Matrix, b: Matrix): Matrix {
    return this.addProduct(this.clear(rowsOf(result, 0, a.rows)), a, b);
  }

  /** Copies rows of `large` into the first rows of `small`, which it returns. */
  gather(small: Matrix, large: Matrix, { at, count }: Places): Matrix {
    this.kernels.gatherRows(small.at, large.at, large.down, at, count);
    return rowsOf(small, 0, count);
  }

  scatter(large: Matrix, small: Matrix, { at, count }: Places): void {
    this.kernels.scatterRows(small.at, large.at, large.down, at, count);
  }

  addRows(large: Matrix, small: Matrix, { at, count }: Places): void {
    this.kernels.addRows(small.at, large.at, large.down, at, count);
  }

  /** For square matrices: the places hold for rows and columns. */
  addWithin(large: Matrix, small: Matrix, { at, count }: Places): void {
    this.kernels.addWithin(small.at, small.down, large.at, large.down, at, count);
  }

  transpose(to: Matrix, from: Matrix): void {
    this.kernels.transpose(from.at, from.down, to.at, to.down, from.rows, from.columns);
  }

  /** Writes L⁻¹ into `inverse`, where L·Lᵀ is `matrix`, which is overwritten. */
  invertFactor(inverse: Matrix, matrix: Matrix): void {
    const { at, down } = this.clear(inverse);
    if (!this.kernels.invertFactor(matrix.at, matrix.down, at, down, matrix.rows)) {
      throw new Error('its equations are too ill-conditioned');
    }
  }

  /** Of the symmetric matrix with this lower triangle. The vectors are rows, in no order. */
  eigen(lower: Matrix): { values: number[]; vectors: Matrix } {
    const size = lower.rows;
    const [matrix, vectors, values, spare] = [size, size, 1, 1].map((rows) =>
      this.zeros(rows, size),
    );
    this.addWithin(matrix, lower, this.places([...Array(size).keys()]));
    if (
      !this.kernels.symmetricEigen(matrix.at, matrix.down, size, values.at, vectors.at, spare.at)
    ) {
      throw new Error('its modes do not converge');
    }
    return { values: [...this.view(values).values.subarray(0, size)], vectors };
  }
}
