// On typed rows, since the fit solves hundreds of systems with up to 320 unknowns.

import { dot, type Rows } from '../dsp/rows';

/** Keeps a pivot positive when two poles coincide. */
const SMALLEST_PIVOT = 1e-10;

/** The lower factor of a symmetric matrix of even size, after `raise(i)` times its diagonal is added. */
export function cholesky(matrix: Rows, raise: (i: number) => number = () => 0): Rows {
  const lower: Rows = [];
  const finish = (row: Float64Array, i: number) => {
    const pivot = row[i] * (1 + raise(i)) - dot(row, row, i);
    row[i] = Math.sqrt(Math.max(pivot, SMALLEST_PIVOT * row[i]));
    lower.push(row);
  };
  for (let i = 0; i < matrix.length; i += 2) {
    const [first, second] = [matrix[i].slice(0, i + 1), matrix[i + 1].slice(0, i + 2)];
    eliminate(lower, first, second);
    finish(first, i);
    second[i] = (second[i] - dot(second, first, i)) / first[i];
    finish(second, i + 1);
  }
  return lower;
}

/** Two rows against two at a time, which halves the reads from memory. */
function eliminate(lower: Rows, a: Float64Array, b: Float64Array): void {
  for (let j = 0; j < lower.length; j += 2) {
    const p = lower[j];
    const q = lower[j + 1];
    let ap = a[j];
    let aq = a[j + 1];
    let bp = b[j];
    let bq = b[j + 1];
    for (let k = 0; k < j; k++) {
      ap -= a[k] * p[k];
      aq -= a[k] * q[k];
      bp -= b[k] * p[k];
      bq -= b[k] * q[k];
    }
    a[j] = ap / p[j];
    b[j] = bp / p[j];
    a[j + 1] = (aq - a[j] * q[j]) / q[j + 1];
    b[j + 1] = (bq - b[j] * q[j]) / q[j + 1];
  }
}

export function solve(lower: Rows, right: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(right);
  lower.forEach((row, i) => (x[i] = (x[i] - dot(row, x, i)) / row[i]));
  for (let i = x.length - 1; i >= 0; i--) {
    const row = lower[i];
    x[i] /= row[i];
    for (let j = 0; j < i; j++) x[j] -= row[j] * x[i];
  }
  return x;
}

/** One diagonal entry of the inverse. */
export function inverseAt(lower: Rows, index: number): number {
  const x = new Float64Array(lower.length);
  x[index] = 1;
  for (let i = index; i < x.length; i++) x[i] = (x[i] - dot(lower[i], x, i)) / lower[i][i];
  return dot(x, x);
}
