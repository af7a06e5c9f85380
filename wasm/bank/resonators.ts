// Sixteen Smith–Angell resonators at a time, as four vectors, so that the processor has other work
// while each recursion waits for its own result.
//
//   v ← retain·v + drive·x − w      w ← w + spring·v      y = v + v of the frame before
//
// This has the poles and zeros of the direct form. But `spring` is near ω², not near 2, so 32-bit
// floats keep low modes in tune, and v and w are velocity and force, which stay put in a sweep.

import { addScaled, allocate, clear } from '../dsp/memory';
import { MAX_BLOCK } from '../protocol/engine';

export const GROUP_MODES = 16;
/** One value for each mode of a group. */
export const ROW: usize = GROUP_MODES * 4;

// Rows of a group's coefficients.
export const RETAIN: usize = 0;
export const SPRING: usize = ROW;
/** The relative change of the output gain in one frame. */
export const RAMP: usize = 2 * ROW;
export const COEFFICIENT_BYTES: usize = 3 * ROW;

/** A group's state is a row of v, then a row of w. Both are scaled by the output gain. */
export const STATE_BYTES: usize = 2 * ROW;

/** v, summed over groups but not yet within the vector. Entry 0 is the frame before the first. */
const sums = allocate((MAX_BLOCK + 4) * 16);

function velocity(v: v128, w: v128, retain: v128, drive: v128, x: v128): v128 {
  return f32x4.sub(f32x4.add(f32x4.mul(retain, v), f32x4.mul(drive, x)), w);
}

function sum(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
}

function accumulate(at: usize, value: v128): void {
  v128.store(at, f32x4.add(v128.load(at), value));
}

// prettier-ignore
function recurse(group: usize, drive: usize, state: usize, input: usize, frames: i32, ramped: bool): void {
  let v0 = v128.load(state, 0), w0 = v128.load(state, ROW);
  let v1 = v128.load(state, 16), w1 = v128.load(state, ROW + 16);
  let v2 = v128.load(state, 32), w2 = v128.load(state, ROW + 32);
  let v3 = v128.load(state, 48), w3 = v128.load(state, ROW + 48);
  // Without a ramp, there are just enough registers to keep one row of coefficients out of the loop.
  const s0 = v128.load(group, SPRING), s1 = v128.load(group, SPRING + 16);
  const s2 = v128.load(group, SPRING + 32), s3 = v128.load(group, SPRING + 48);
  let elapsed = f32x4.splat(0);
  let at = sums;
  accumulate(at, sum(v0, v1, v2, v3));

  const end = input + (<usize>frames << 2);
  do {
    const x = v128.load32_splat(input);
    // Node 20 puts all loads up to the next store before the arithmetic. Without the stores of w, it
    // runs out of registers, keeps part of the recursion in memory, and takes 1.5 times as long.
    v0 = velocity(v0, w0, v128.load(group, RETAIN), v128.load(drive), x);
    w0 = f32x4.add(w0, f32x4.mul(ramped ? v128.load(group, SPRING) : s0, v0));
    v128.store(state, w0, ROW);
    v1 = velocity(v1, w1, v128.load(group, RETAIN + 16), v128.load(drive, 16), x);
    w1 = f32x4.add(w1, f32x4.mul(ramped ? v128.load(group, SPRING + 16) : s1, v1));
    v128.store(state, w1, ROW + 16);
    v2 = velocity(v2, w2, v128.load(group, RETAIN + 32), v128.load(drive, 32), x);
    w2 = f32x4.add(w2, f32x4.mul(ramped ? v128.load(group, SPRING + 32) : s2, v2));
    v128.store(state, w2, ROW + 32);
    v3 = velocity(v3, w3, v128.load(group, RETAIN + 48), v128.load(drive, 48), x);
    w3 = f32x4.add(w3, f32x4.mul(ramped ? v128.load(group, SPRING + 48) : s3, v3));
    v128.store(state, w3, ROW + 48);
    let y = sum(v0, v1, v2, v3);
    if (ramped) {
      elapsed = f32x4.add(elapsed, f32x4.splat(1));
      y = f32x4.add(y, f32x4.mul(elapsed, sum(
        f32x4.mul(v0, v128.load(group, RAMP)), f32x4.mul(v1, v128.load(group, RAMP + 16)),
        f32x4.mul(v2, v128.load(group, RAMP + 32)), f32x4.mul(v3, v128.load(group, RAMP + 48)),
      )));
    }
    at += 16;
    accumulate(at, y);
    input += 4;
  } while (input < end);

  v128.store(state, v0, 0); v128.store(state, v1, 16);
  v128.store(state, v2, 32); v128.store(state, v3, 48);
}

export function beginSum(frames: i32): void {
  clear(sums, 4 * (frames + 1));
}

/** Adds one group's response to the sum. `drive` is a row of input gains. */
export function resonate(
  group: usize,
  drive: usize,
  state: usize,
  input: usize,
  frames: i32,
): void {
  inline.always(recurse(group, drive, state, input, frames, false));
}

/** The same, while the output gains move. The state leaves scaled by the gains it has reached. */
export function resonateRamped(
  group: usize,
  drive: usize,
  state: usize,
  input: usize,
  frames: i32,
): void {
  inline.always(recurse(group, drive, state, input, frames, true));
  for (let at: usize = 0; at < ROW; at += 16) {
    const change = f32x4.mul(v128.load(group + at, RAMP), f32x4.splat(<f32>frames));
    accumulate(state + at, f32x4.mul(v128.load(state + at), change));
    accumulate(state + at + ROW, f32x4.mul(v128.load(state + at, ROW), change));
  }
}

/** The totals of four frames of `sums`. */
function totals(at: usize): v128 {
  const a = v128.load(at, 0),
    b = v128.load(at, 16),
    c = v128.load(at, 32),
    d = v128.load(at, 48);
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 1, 4, 5), v128.shuffle<f32>(a, b, 2, 3, 6, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 1, 4, 5), v128.shuffle<f32>(c, d, 2, 3, 6, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 2, 4, 6), v128.shuffle<f32>(ab, cd, 1, 3, 5, 7));
}

/** Adds the sum to `output`, with the zero at Nyquist that all resonators share. */
export function endSum(output: usize, frames: i32): void {
  for (let i = 0; i <= frames; i += 4) v128.store(sums + (i << 2), totals(sums + (i << 4)));
  addScaled(output, sums, 1, frames);
  addScaled(output, sums + 4, 1, frames);
}
