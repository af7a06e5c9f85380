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
