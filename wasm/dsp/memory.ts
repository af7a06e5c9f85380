import { MAX_BLOCK, MAX_CHANNELS } from '../protocol/engine';

export const BLOCK_BYTES: usize = MAX_BLOCK * 4;

let committing = true;

/** Memory starts as zeros, but the system maps each page only when it is first touched, which takes time. */
export function commitOnFirstUse(): void {
  committing = false;
}

/** Zeroed, aligned for SIMD and never freed. Only for start-up: the audio thread must not grow. */
export function allocate(bytes: usize): usize {
  const pointer = heap.alloc(bytes);
  if (committing) memory.fill(pointer, 0, bytes);
  return pointer;
}

/** One block for each channel, side by side. */
export function allocateBus(): usize {
  return allocate(<usize>MAX_CHANNELS * BLOCK_BYTES);
}

export function channel(bus: usize, index: i32): usize {
  return bus + <usize>index * BLOCK_BYTES;
}

export function get(floats: usize, index: i32): f32 {
  return load<f32>(floats + ((<usize>index) << 2));
}

export function set(floats: usize, index: i32, value: f32): void {
  store<f32>(floats + ((<usize>index) << 2), value);
}

export function clear(floats: usize, count: i32): void {
  // For a block, this is quicker than `memory.fill`, which leaves WebAssembly.
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    const at = floats + (i << 2);
    v128.store(at, f32x4.splat(0), 0);
    v128.store(at, f32x4.splat(0), 16);
    v128.store(at, f32x4.splat(0), 32);
    v128.store(at, f32x4.splat(0), 48);
  }
  for (; i < count; i++) set(floats, i, 0);
}

/** NaN counts as `low`. */
export function bounded(value: f32, low: f32, high: f32): f32 {
  return value > low ? (value < high ? value : high) : low;
}

/** Within ±`limit`, and 0 for NaN and for values so small that products could turn denormal. */
export function tamed(value: f32, limit: f32): f32 {
  return abs(value) > 1e-12 ? bounded(value, -limit, limit) : 0;
}

/** `tamed` for a block, in place. */
export function tameBlock(block: usize, limit: f32, frames: i32): void {
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    const samples = v128.load(block + (i << 2));
    const within = f32x4.pmax(f32x4.splat(-limit), f32x4.pmin(f32x4.splat(limit), samples));
    v128.store(
      block + (i << 2),
      v128.and(within, f32x4.gt(f32x4.abs(samples), f32x4.splat(1e-12))),
    );
  }
  for (; i < frames; i++) set(block, i, tamed(get(block, i), limit));
}

/** Forwards, so `to` may overlap `from` if it starts before it. */
export function copy(to: usize, from: usize, count: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) v128.store(to + (i << 2), v128.load(from + (i << 2)));
  for (; i < count; i++) set(to, i, get(from, i));
}

/** Fills whole vectors, so the block needs room for a multiple of four. */
export function fill(block: usize, value: f32, frames: i32): void {
  for (let i = 0; i < frames; i += 4) v128.store(block + (i << 2), f32x4.splat(value));
}

/** The largest magnitude in a block, or NaN if it holds one. */
export function peak(block: usize, frames: i32): f32 {
  // The bits of a magnitude order as integers do, and NaN's are above those of any number.
  const magnitude = i32x4.splat(0x7fffffff);
  let widest = i32x4.splat(0);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    widest = i32x4.max_s(widest, v128.and(v128.load(block + (i << 2)), magnitude));
  }
  let bits = max(
    max(i32x4.extract_lane(widest, 0), i32x4.extract_lane(widest, 1)),
    max(i32x4.extract_lane(widest, 2), i32x4.extract_lane(widest, 3)),
  );
  for (; i < frames; i++) bits = max(bits, load<i32>(block + (i << 2)) & 0x7fffffff);
  return reinterpret<f32>(bits);
}

/** target += gain · source */
export function addScaled(target: usize, source: usize, gain: f32, frames: i32): void {
  const gains = f32x4.splat(gain);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    const scaled = f32x4.mul(v128.load(source + (i << 2)), gains);
    v128.store(target + (i << 2), f32x4.add(v128.load(target + (i << 2)), scaled));
  }
  for (; i < frames; i++) set(target, i, get(target, i) + gain * get(source, i));
}

/** target = a · b */
export function multiply(target: usize, a: usize, b: usize, frames: i32): void {
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    v128.store(target + (i << 2), f32x4.mul(v128.load(a + (i << 2)), v128.load(b + (i << 2))));
  }
  for (; i < frames; i++) set(target, i, get(a, i) * get(b, i));
}

/** The sum of products. */
export function dot(a: usize, b: usize, frames: i32): f32 {
  let sums = f32x4.splat(0);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    sums = f32x4.add(sums, f32x4.mul(v128.load(a + (i << 2)), v128.load(b + (i << 2))));
  }
  sums = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1));
  let sum = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  for (; i < frames; i++) sum += get(a, i) * get(b, i);
  return sum;
}

/** The sum of squares. */
export function energy(block: usize, frames: i32): f32 {
  return dot(block, block, frames);
}
