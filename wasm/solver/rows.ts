// Moves numbers between a large matrix and a small one. `places` lists, as 32-bit integers, where in the
// large one each row of the small one belongs.

import { get, set } from './vectors';

function placeOf(places: usize, index: i32): i32 {
  return load<i32>(places + ((<usize>index) << 2));
}

/** Rows are short, and `memory.copy` takes longer to start than this takes to finish. */
function copyRow(to: usize, from: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}

/** Both matrices have the same stride. */
export function gatherRows(
  small: usize,
  large: usize,
  stride: i32,
  places: usize,
  rows: i32,
): void {
  for (let row = 0; row < rows; row++, small += stride) {
    copyRow(small, large + placeOf(places, row) * stride, stride);
  }
}

export function scatterRows(
  small: usize,
  large: usize,
  stride: i32,
  places: usize,
  rows: i32,
): void {
  for (let row = 0; row < rows; row++, small += stride) {
    copyRow(large + placeOf(places, row) * stride, small, stride);
  }
}

/** As `scatterRows`, but it adds to what is there. */
export function addRows(small: usize, large: usize, stride: i32, places: usize, rows: i32): void {
  for (let row = 0; row < rows; row++, small += stride) {
    const to = large + placeOf(places, row) * stride;
    for (let at = 0; at < stride; at += 16) {
      v128.store(to + at, f64x2.add(v128.load(to + at), v128.load(small + at)));
    }
  }
}

/** Adds a square matrix to a larger one. The places hold for its columns too. */
export function addWithin(
  small: usize,
  smallStride: i32,
  large: usize,
  largeStride: i32,
  places: usize,
  size: i32,
): void {
  for (let row = 0; row < size; row++, small += smallStride) {
    const to = large + placeOf(places, row) * largeStride;
    for (let column = 0; column < size; column++) {
      const place = placeOf(places, column);
      set(to, place, get(to, place) + get(small, column));
    }
  }
}

export function transpose(
  from: usize,
  fromStride: i32,
  to: usize,
  toStride: i32,
  rows: i32,
  columns: i32,
): void {
  for (let row = 0; row < rows; row++, from += fromStride) {
    for (let column = 0; column < columns; column++)
      set(to + column * toStride, row, get(from, column));
  }
}
