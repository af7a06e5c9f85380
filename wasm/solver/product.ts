// The matrix product, where the solver spends most of its time. A tile of 4 × 4 results stays in
// registers while it is summed, so that each number that is loaded is used four times.

/** Terms of the sum that are taken at once, so that their part of B stays in the first cache. */
const TERMS = 32;

function addTo(c: usize, scale: v128, low: v128, high: v128): void {
  v128.store(c, f64x2.add(v128.load(c), f64x2.mul(scale, low)));
  v128.store(c, f64x2.add(v128.load(c, 16), f64x2.mul(scale, high)), 16);
}

/**
 * C += scale·A·B. Entry (i, k) of A lies at `a + i·aDown + k·aAcross`, so A may be a transpose.
 * `columns` is rounded up to a multiple of 4, and the rows of B and C must have room for that.
 */
export function multiply(
  rows: i32,
  columns: i32,
  terms: i32,
  scale: f64,
  a: usize,
  aDown: i32,
  aAcross: i32,
  b: usize,
  bStride: i32,
  c: usize,
  cStride: i32,
): void {
  const width = <usize>columns * 8;
  for (let done = 0; done < terms; done += TERMS) {
    const count = min(TERMS, terms - done);
    const bFirst = b + done * bStride;
    for (let row = 0; row < rows;) {
      const aFirst = a + row * aDown + done * aAcross;
      const cFirst = c + row * cStride;
      const whole = row + 4 <= rows;
      for (let at: usize = 0; at < width; at += 32) {
        if (whole) {
          addTile(count, scale, aFirst, aDown, aAcross, bFirst + at, bStride, cFirst + at, cStride);
        } else addLine(count, scale, aFirst, aAcross, bFirst + at, bStride, cFirst + at);
      }
      row += whole ? 4 : 1;
    }
  }
}

function addTile(
  count: i32,
  scale: f64,
  a: usize,
  aDown: i32,
  aAcross: i32,
  b: usize,
  bStride: i32,
  c: usize,
  cStride: i32,
): void {
  const zero = f64x2.splat(0);
  // prettier-ignore
  let low0 = zero, high0 = zero, low1 = zero, high1 = zero, low2 = zero, high2 = zero, low3 = zero, high3 = zero;
  const twoDown = 2 * aDown;
  const threeDown = 3 * aDown;
  do {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    low0 = f64x2.add(low0, f64x2.mul(factor, low));
    high0 = f64x2.add(high0, f64x2.mul(factor, high));
    factor = v128.load64_splat(a + aDown);
    low1 = f64x2.add(low1, f64x2.mul(factor, low));
    high1 = f64x2.add(high1, f64x2.mul(factor, high));
    factor = v128.load64_splat(a + twoDown);
    low2 = f64x2.add(low2, f64x2.mul(factor, low));
    high2 = f64x2.add(high2, f64x2.mul(factor, high));
    factor = v128.load64_splat(a + threeDown);
    low3 = f64x2.add(low3, f64x2.mul(factor, low));
    high3 = f64x2.add(high3, f64x2.mul(factor, high));
    a += aAcross;
    b += bStride;
  } while (--count);
  const scales = f64x2.splat(scale);
  addTo(c, scales, low0, high0);
  addTo(c + cStride, scales, low1, high1);
  addTo(c + 2 * cStride, scales, low2, high2);
  addTo(c + 3 * cStride, scales, low3, high3);
}

/** For the rows that are left over. */
function addLine(
  count: i32,
  scale: f64,
  a: usize,
  aAcross: i32,
  b: usize,
  bStride: i32,
  c: usize,
): void {
  let low = f64x2.splat(0);
  let high = low;
  do {
    const factor = v128.load64_splat(a);
    low = f64x2.add(low, f64x2.mul(factor, v128.load(b)));
    high = f64x2.add(high, f64x2.mul(factor, v128.load(b, 16)));
    a += aAcross;
    b += bStride;
  } while (--count);
  addTo(c, f64x2.splat(scale), low, high);
}
