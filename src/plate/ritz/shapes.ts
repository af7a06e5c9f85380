import { legendreAt } from './legendre';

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
