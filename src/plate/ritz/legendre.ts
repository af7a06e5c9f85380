// Polynomials on 0…1, as series of Legendre polynomials in 2x − 1.

export type Series = Float64Array;

/** P₀ to P(count − 1) at x. */
export function legendreAt(x: number, count: number): Float64Array {
  const values = new Float64Array(count);
  const xi = 2 * x - 1;
  for (let k = 0, now = 1, before = 0; k < count; k++) {
    values[k] = now;
    [now, before] = [((2 * k + 1) * xi * now - k * before) / (k + 1), now];
  }
  return values;
}

/** d/dx over π, the unit that Eq. 7 uses. */
export function derivative(series: Series): Series {
  const result = new Float64Array(series.length);
  const sums = [0, 0];
  for (let k = series.length - 2; k >= 0; k--) {
    sums[k % 2] += series[k + 1];
    result[k] = (2 * (2 * k + 1) * sums[k % 2]) / Math.PI;
  }
  return result;
}

/** The integral of a·b over 0…1. */
export function meanProduct(a: Series, b: Series): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] * b[k]) / (2 * k + 1);
  return sum;
}

export const productTable = (rows: Series[], columns: Series[]): Float64Array[] =>
  rows.map((a) => Float64Array.from(columns, (b) => meanProduct(a, b)));

type Sizes = readonly [x: number, y: number];

/** Sums a shape's series along y, which leaves a series along x. */
function sliceAt(
  series: Float32Array,
  [rows, columns]: Sizes,
  alongY: Float64Array,
  into: Float64Array,
) {
  for (let p = 0; p < rows; p++) {
    let sum = 0;
    for (let q = 0; q < columns; q++) sum += series[p * columns + q] * alongY[q];
    into[p] = sum;
  }
}

function sumOf(slice: Float64Array, alongX: Float64Array): number {
  let sum = 0;
  for (let p = 0; p < slice.length; p++) sum += slice[p] * alongX[p];
  return sum;
}

/** Returns the function from a shape's Legendre series to its value at one point. */
export function seriesAt(sizes: Sizes, x: number, y: number) {
  const [alongX, alongY] = [legendreAt(x, sizes[0]), legendreAt(y, sizes[1])];
  const slice = new Float64Array(sizes[0]);
  return (series: Float32Array): number => {
    sliceAt(series, sizes, alongY, slice);
    return sumOf(slice, alongX);
  };
}

export function seriesGrid(series: Float32Array, sizes: Sizes, columns: number, rows: number) {
  const xs = Array.from({ length: columns }, (_, i) => legendreAt(i / (columns - 1), sizes[0]));
  const slice = new Float64Array(sizes[0]);
  const grid = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    sliceAt(series, sizes, legendreAt(row / (rows - 1), sizes[1]), slice);
    for (let column = 0; column < columns; column++)
      grid[row * columns + column] = sumOf(slice, xs[column]);
  }
  return grid;
}
