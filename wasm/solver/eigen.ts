// All eigenvalues and eigenvectors of a dense symmetric matrix. Householder's reflections leave only the
// diagonal and its neighbours, and implicit QR steps with Wilkinson's shift remove those neighbours.

import { addScaled, dot, get, rotate, set } from './vectors';

/** Two or three steps an eigenvalue are usual. */
const MOST_STEPS = 30;

/** Works upwards from the last row, which then keeps the unit normal of its reflection. */
function tridiagonalise(
  matrix: usize,
  stride: i32,
  size: i32,
  diagonal: usize,
  beside: usize,
): void {
  for (let i = size - 1; i > 0; i--) {
    const normal = matrix + i * stride;
    const length = -copysign(sqrt(dot(normal, normal, i)), get(normal, i - 1));
    set(diagonal, i, get(normal, i));
    set(beside, i - 1, length);
    if (length == 0) continue;
    set(normal, i - 1, get(normal, i - 1) - length);
    const norm = sqrt(dot(normal, normal, i));
    for (let j = 0; j < i; j++) set(normal, j, get(normal, j) / norm);

    // With p = A·n and q = p − (nᵀp)·n, the reflected matrix is A − 2·(n·qᵀ + q·nᵀ). Only the lower
    // triangle is kept, and q borrows the part of the diagonal that is still to be written.
    const q = diagonal;
    for (let j = 0; j < i; j++) {
      const row = matrix + j * stride;
      set(q, j, dot(row, normal, j + 1));
      addScaled(q, row, get(normal, j), j);
    }
    addScaled(q, normal, -dot(normal, q, i), i);
    for (let j = 0; j < i; j++) {
      addScaled(matrix + j * stride, q, -2 * get(normal, j), j + 1);
      addScaled(matrix + j * stride, normal, -2 * get(q, j), j + 1);
    }
  }
  set(diagonal, 0, get(matrix, 0));
}

function multiplyReflections(matrix: usize, stride: i32, size: i32, vectors: usize): void {
  for (let i = 0; i < size; i++) {
    const normal = matrix + i * stride;
    for (let j = 0; j < i; j++) {
      const row = vectors + j * stride;
      addScaled(row, normal, -2 * dot(row, normal, i), i);
    }
    set(vectors + i * stride, i, 1);
  }
}

/** One QR step on the rows from `first` to `last`: each rotation chases the bulge of the one before. */
function chase(d: usize, e: usize, first: i32, last: i32, vectors: usize, stride: i32): void {
  const half = (get(d, last - 1) - get(d, last)) / 2;
  const square = get(e, last - 1) * get(e, last - 1);
  const shift = get(d, last) - square / (half + copysign(sqrt(half * half + square), half));
  let x = get(d, first) - shift;
  let bulge = get(e, first);
  for (let k = first; k < last; k++) {
    const radius = sqrt(x * x + bulge * bulge);
    const cos = radius > 0 ? x / radius : 1;
    const sin = radius > 0 ? bulge / radius : 0;
    if (k > first) set(e, k - 1, radius);
    const turn = sin * (get(d, k + 1) - get(d, k)) + 2 * cos * get(e, k);
    set(d, k, get(d, k) + sin * turn);
    set(d, k + 1, get(d, k + 1) - sin * turn);
    x = cos * turn - get(e, k);
    set(e, k, x);
    if (k + 1 < last) {
      bulge = sin * get(e, k + 1);
      set(e, k + 1, cos * get(e, k + 1));
    }
    rotate(vectors + k * stride, vectors + (k + 1) * stride, cos, sin, stride >> 3);
  }
}

function isSplit(d: usize, e: usize, k: i32): bool {
  return abs(get(e, k)) <= f64.EPSILON * (abs(get(d, k)) + abs(get(d, k + 1)));
}

/**
 * Reads and overwrites the lower triangle of `matrix`. Each row of `vectors`, which must hold zeros and
 * have the same stride, belongs to one entry of `values`, in no order. `spare` has room for `size`
 * numbers. False if the steps do not converge.
 */
export function symmetricEigen(
  matrix: usize,
  stride: i32,
  size: i32,
  values: usize,
  vectors: usize,
  spare: usize,
): bool {
  tridiagonalise(matrix, stride, size, values, spare);
  multiplyReflections(matrix, stride, size, vectors);
  let steps = MOST_STEPS * size;
  for (let last = size - 1; last > 0;) {
    let first = last;
    while (first > 0 && !isSplit(values, spare, first - 1)) first--;
    if (first == last) last--;
    else if (steps-- > 0) chase(values, spare, first, last, vectors, stride);
    else return false;
  }
  return true;
}
