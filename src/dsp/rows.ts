// Vectors and matrices as rows of doubles.

export type Rows = Float64Array[];

export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  // Not `let [s0, s1] = …`: Node 20 then takes twice as long.
  let s0 = 0,
    s1 = 0,
    s2 = 0,
    s3 = 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < length; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

/** target += factor · source */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
}

/** Σ weights[i] · rows[i] */
export function combine(rows: Rows, weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(rows[0].length);
  rows.forEach((row, i) => addScaled(sum, row, weights[i]));
  return sum;
}
