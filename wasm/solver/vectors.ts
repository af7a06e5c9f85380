// Operations on runs of doubles, two at a time.

export function get(vector: usize, index: i32): f64 {
  return load<f64>(vector + ((<usize>index) << 3));
}

export function set(vector: usize, index: i32, value: f64): void {
  store<f64>(vector + ((<usize>index) << 3), value);
}

export function dot(a: usize, b: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  for (let at: usize = 0, end = <usize>(count >> 1) * 16; at < end; at += 16) {
    sums = f64x2.add(sums, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  }
  const odd = count & 1 ? get(a, count - 1) * get(b, count - 1) : 0;
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + odd;
}

export function addScaled(to: usize, from: usize, scale: f64, count: i32): void {
  const scales = f64x2.splat(scale);
  for (let at: usize = 0, end = <usize>(count >> 1) * 16; at < end; at += 16) {
    v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(v128.load(from + at), scales)));
  }
  if (count & 1) set(to, count - 1, get(to, count - 1) + scale * get(from, count - 1));
}

/** Turns each pair of entries of `a` and `b` by one angle. `count` must be even. */
export function rotate(a: usize, b: usize, cos: f64, sin: f64, count: i32): void {
  const c = f64x2.splat(cos);
  const s = f64x2.splat(sin);
  for (let at: usize = 0, end = <usize>count * 8; at < end; at += 16) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    v128.store(a + at, f64x2.add(f64x2.mul(c, x), f64x2.mul(s, y)));
    v128.store(b + at, f64x2.sub(f64x2.mul(c, y), f64x2.mul(s, x)));
  }
}
