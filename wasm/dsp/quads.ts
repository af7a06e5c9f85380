// Filters in series cannot run side by side, so these run on four lanes at a time: one vector a frame.

import { MAX_BLOCK, MAX_CHANNELS } from '../protocol/engine';
import { allocate, BLOCK_BYTES, channel } from './memory';

export const MAX_QUADS: usize = MAX_CHANNELS / 4;

/** The block that `gather` fills and `scatter` empties. */
export const quad = allocate(MAX_BLOCK * 16);

/** Interleaves the lanes from `first` on. Those beyond `lanes` count as silent. */
export function gather(bus: usize, first: i32, lanes: i32, frames: i32): void {
  const places = i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(first));
  const used = i32x4.lt_s(places, i32x4.splat(lanes));
  for (let i = 0; i < frames; i++) {
    const at = channel(bus, first) + (i << 2);
    let frame = v128.load32_zero(at);
    frame = v128.load32_lane(at + BLOCK_BYTES, frame, 1);
    frame = v128.load32_lane(at + 2 * BLOCK_BYTES, frame, 2);
    frame = v128.load32_lane(at + 3 * BLOCK_BYTES, frame, 3);
    v128.store(quad + (i << 4), v128.and(frame, used));
  }
}

export function scatter(bus: usize, first: i32, frames: i32): void {
  for (let i = 0; i < frames; i++) {
    const at = channel(bus, first) + (i << 2);
    const frame = v128.load(quad + (i << 4));
    v128.store32_lane(at, frame, 0);
    v128.store32_lane(at + BLOCK_BYTES, frame, 1);
    v128.store32_lane(at + 2 * BLOCK_BYTES, frame, 2);
    v128.store32_lane(at + 3 * BLOCK_BYTES, frame, 3);
  }
}

/**
 * Stops the filter states that are NaN or have died away, so that tails end in true silence and meet
 * no denormals. A driven filter must be free to build up from much less. Returns whether any moves.
 */
export function flushStates(states: usize, bytes: usize, driven: bool): bool {
  const floor = f32x4.splat(driven ? 1e-24 : 1e-9);
  let moving = i32x4.splat(0);
  for (let at = states; at < states + bytes; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const keep = f32x4.gt(f32x4.add(f32x4.abs(first), f32x4.abs(second)), floor);
    v128.store(at, v128.and(first, keep));
    v128.store(at, v128.and(second, keep), 16);
    moving = v128.or(moving, keep);
  }
  return v128.any_true(moving);
}
