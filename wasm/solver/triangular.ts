import { addScaled, dot, get, set } from './vectors';

/**
 * Factors a symmetric matrix as L·Lᵀ (Cholesky), in place, and writes L⁻¹ into `inverse`, which must
 * hold zeros. With the inverse, every later step is a matrix product. False if the matrix is not
 * positive definite.
 */
export function invertFactor(
  matrix: usize,
  stride: i32,
  inverse: usize,
  inverseStride: i32,
  size: i32,
): bool {
  for (let i = 0; i < size; i++) {
    const row = matrix + i * stride;
    for (let j = 0; j < i; j++) {
      const above = matrix + j * stride;
      set(row, j, (get(row, j) - dot(row, above, j)) / get(above, j));
    }
    const pivot = get(row, i) - dot(row, row, i);
    if (!(pivot > 0)) return false;
    const diagonal = sqrt(pivot);
    set(row, i, diagonal);

    const inverseRow = inverse + i * inverseStride;
    set(inverseRow, i, 1 / diagonal);
    for (let j = 0; j < i; j++) {
      addScaled(inverseRow, inverse + j * inverseStride, -get(row, j) / diagonal, j + 1);
    }
  }
  return true;
}
