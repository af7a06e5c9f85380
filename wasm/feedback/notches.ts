// Four notches in series: (s² + a·s + 1) / (s² + b·s + 1), by the bilinear transform.
//
//   v ← retain·v + drive·x − w      w ← w + spring·v      y = x − v − v of the frame before
//
// Each is its input less a resonator of the kind in bank/resonators.ts, and keeps low, sharp
// notches in tune for the same reason.

export const GROUP_NOTCHES = 4;

// Rows of a group, with one value for each notch.
const RETAIN: usize = 0;
const SPRING: usize = 16;
export const DRIVE: usize = 32;
/** As in bank/modes.ts: they keep a notch's motion the same through a change of pitch. */
const QUADRATURE: usize = 48;
const REBALANCE: usize = 64;
/** 2·sin(θ/2), for the centre θ in radians per frame. */
export const PITCH: usize = 80;
/** tan(B/2), for the bandwidth B of the zeros and of the poles. Any mix of two notches is stable. */
export const ZERO_WIDTH: usize = 96;
export const POLE_WIDTH: usize = 112;
/** From each of the last three rows to its target. */
export const TARGET: usize = 48;
export const GROUP_BYTES: usize = POLE_WIDTH + 16 + TARGET;

/** v and w of each notch in turn, for four lanes. */
export const STATE_BYTES: usize = GROUP_NOTCHES * 32;

function approach(at: usize, keep: v128): v128 {
  const target = v128.load(at, TARGET);
  const value = f32x4.add(target, f32x4.mul(f32x4.sub(v128.load(at), target), keep));
  v128.store(at, value);
  return value;
}

/** Moves `share` of the way to the targets, and sets the coefficients. */
export function advance(group: usize, share: f32): void {
  const one = f32x4.splat(1);
  const keep = f32x4.splat(1 - share);
  const pitch = approach(group + PITCH, keep);
  const zeros = approach(group + ZERO_WIDTH, keep);
  const poles = approach(group + POLE_WIDTH, keep);
  const norm = f32x4.div(one, f32x4.add(one, poles));
  const retain = f32x4.sub(one, f32x4.mul(f32x4.add(poles, poles), norm));
  const spring = f32x4.mul(f32x4.mul(pitch, pitch), norm);
  v128.store(group, retain, RETAIN);
  v128.store(group, spring, SPRING);
  // From `retain` as it was rounded, or a deep, sharp notch would miss its depth.
  const full = f32x4.mul(f32x4.sub(one, retain), f32x4.splat(0.5));
  v128.store(group, f32x4.mul(full, f32x4.sub(one, f32x4.div(zeros, poles))), DRIVE);

  const quadrature = f32x4.sqrt(f32x4.sub(f32x4.div(one, spring), f32x4.splat(0.25)));
  v128.store(group, f32x4.div(v128.load(group, QUADRATURE), quadrature), REBALANCE);
  v128.store(group, quadrature, QUADRATURE);
}

/** Call after `advance`, so that sweeps cannot pump. */
export function rebalance(group: usize, state: usize): void {
  for (let at = group; at < group + 16; at += 4, state += 32) {
    const before = v128.load(state, 16);
    const after = f32x4.mul(before, v128.load32_splat(at, REBALANCE));
    const shift = f32x4.mul(f32x4.sub(after, before), f32x4.splat(0.5));
    v128.store(state, f32x4.add(v128.load(state), shift));
    v128.store(state, after, 16);
  }
}

function velocity(v: v128, w: v128, notch: usize, x: v128): v128 {
  const held = f32x4.sub(f32x4.mul(v128.load32_splat(notch, RETAIN), v), w);
  return f32x4.add(held, f32x4.mul(v128.load32_splat(notch, DRIVE), x));
}

function force(v: v128, w: v128, notch: usize): v128 {
  return f32x4.add(w, f32x4.mul(v128.load32_splat(notch, SPRING), v));
}

/** In place, on the frames of a quad from `at` up to `end`. */
// prettier-ignore
export function cut(group: usize, state: usize, at: usize, end: usize): void {
  let v0 = v128.load(state, 0), w0 = v128.load(state, 16);
  let v1 = v128.load(state, 32), w1 = v128.load(state, 48);
  let v2 = v128.load(state, 64), w2 = v128.load(state, 80);
  let v3 = v128.load(state, 96), w3 = v128.load(state, 112);
  do {
    const x0 = v128.load(at);
    const rest0 = f32x4.sub(x0, v0);
    v0 = velocity(v0, w0, group, x0);
    w0 = force(v0, w0, group);
    const x1 = f32x4.sub(rest0, v0), rest1 = f32x4.sub(x1, v1);
    v1 = velocity(v1, w1, group + 4, x1);
    w1 = force(v1, w1, group + 4);
    const x2 = f32x4.sub(rest1, v1), rest2 = f32x4.sub(x2, v2);
    v2 = velocity(v2, w2, group + 8, x2);
    w2 = force(v2, w2, group + 8);
    const x3 = f32x4.sub(rest2, v2), rest3 = f32x4.sub(x3, v3);
    v3 = velocity(v3, w3, group + 12, x3);
    w3 = force(v3, w3, group + 12);
    v128.store(at, f32x4.sub(rest3, v3));
    at += 16;
  } while (at < end);
  v128.store(state, v0, 0); v128.store(state, w0, 16);
  v128.store(state, v1, 32); v128.store(state, w1, 48);
  v128.store(state, v2, 64); v128.store(state, w2, 80);
  v128.store(state, v3, 96); v128.store(state, w3, 112);
}
