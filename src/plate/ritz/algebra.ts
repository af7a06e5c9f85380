// Dense algebra on rows of doubles. ml-matrix solves the small eigenproblems, but its Cholesky
// factorisation would take seconds at a thousand rows.

import { EigenvalueDecomposition } from 'ml-matrix';
import { addScaled, dot, type Rows } from '../../dsp/rows';

/** In place: the lower triangle of a positive definite matrix becomes L, with L·Lᵀ the matrix. */
function factorise(rows: Rows): void {
  rows.forEach((row, i) => {
    for (let j = 0; j < i; j++) row[j] = (row[j] - dot(row, rows[j], j)) / rows[j][j];
    row[i] = Math.sqrt(row[i] - dot(row, row, i));
  });
}

/**
 * Returns the last `count` columns of L⁻ᵀ, and overwrites `stiffness`, a lower triangle. The columns
 * have unit energy, share none, and span the static deflections under loads on the last `count`
 * unknowns. With fewer than all, this is Guyan's (1965) reduction.
 */
export function staticShapes(stiffness: Rows, count: number): Rows {
  factorise(stiffness);
  const size = stiffness.length;
  // Unknowns are rows here, so that each step works on all columns at once.
  const unknowns = stiffness.map(() => new Float64Array(count));
  for (let i = size - 1; i >= 0; i--) {
    const row = unknowns[i];
    if (i >= size - count) row[size - 1 - i] = 1;
    let j = i + 1;
    for (; j + 4 <= size; j += 4) {
      const [a, b, c, d] = [unknowns[j], unknowns[j + 1], unknowns[j + 2], unknowns[j + 3]];
      const [p, q] = [stiffness[j][i], stiffness[j + 1][i]];
      const [r, s] = [stiffness[j + 2][i], stiffness[j + 3][i]];
      for (let k = 0; k < count; k++) row[k] -= p * a[k] + q * b[k] + r * c[k] + s * d[k];
    }
    for (; j < size; j++) addScaled(row, unknowns[j], -stiffness[j][i]);
    for (let k = 0; k < count; k++) row[k] /= stiffness[i][i];
  }
  return Array.from({ length: count }, (_, k) => {
    const shape = new Float64Array(size);
    for (let i = 0; i < size; i++) shape[i] = unknowns[i][k];
    return shape;
  });
}

/**
 * The modes within `shapes` of unit energy, lowest first, as weights of those shapes. Solving for
 * mass over stiffness makes the lowest modes the most accurate, however stiff the highest are.
 */
export function modesWithin(shapes: Rows, mass: (a: Float64Array, b: Float64Array) => number) {
  const masses = shapes.map(() => new Float64Array(shapes.length));
  shapes.forEach((a, i) => {
    for (let j = 0; j <= i; j++) masses[i][j] = masses[j][i] = mass(a, shapes[j]);
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(masses, {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((value, i) => ({ energy: 1 / value, weights: eigenvectorMatrix.getColumn(i) }))
    .reverse();
}
