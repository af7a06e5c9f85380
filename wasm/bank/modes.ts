// The sound parameters of a bank's modes: their targets, their glide and the coefficients they give.

import { allocate, bounded, get, tamed } from '../dsp/memory';
import { MAX_MODES } from '../protocol/engine';
import { Wire } from '../protocol/wire';
import { COEFFICIENT_BYTES, GROUP_MODES, RAMP, RETAIN, ROW, SPRING } from './resonators';

export const MAX_GROUPS = MAX_MODES / GROUP_MODES;

// Further rows of a group, after its coefficients.
/** Input gain times output gain. */
export const DRIVE: usize = COEFFICIENT_BYTES;
/** The output gain that the state is scaled by. */
export const STATE_SCALE: usize = DRIVE + ROW;
/** w times this is the oscillation's sine part, in the units of its cosine part, v − w/2. */
const QUADRATURE: usize = STATE_SCALE + ROW;
/** The factor on w that keeps the amplitude through the last change of pitch. */
export const REBALANCE: usize = QUADRATURE + ROW;
/** 2·sin(θ/2), for the pole angle θ. Any mix of two stable pitches and losses is stable. */
const PITCH: usize = REBALANCE + ROW;
/** 1 − r, for the pole radius r. */
const LOSS: usize = PITCH + ROW;
const INPUT: usize = LOSS + ROW;
const OUTPUT: usize = INPUT + ROW;
/** From each of the last four rows to its target. */
const TARGET: usize = 4 * ROW;
const GROUP_BYTES: usize = OUTPUT + ROW + TARGET;

/** An output gain that counts as off. Not 0, because the state is scaled by it. */
export const MUTED: f32 = 1e-9;
const MAX_GAIN: f32 = 1e6;
/** Just under Nyquist, where the pitch is 2. */
const MAX_PITCH: f32 = 1.99;
const MIN_PITCH: f32 = 1e-5;
/** The least loss that 32-bit floats still round to a decay. */
const MIN_LOSS: f32 = 1e-7;
const MAX_LOSS: f32 = 0.9;

function approach(at: usize, share: v128): v128 {
  const target = v128.load(at, TARGET);
  const gap = f32x4.mul(f32x4.sub(v128.load(at), target), f32x4.sub(f32x4.splat(1), share));
  // A gap left to shrink for long would turn denormal, which is very slow.
  const value = f32x4.add(target, v128.and(gap, f32x4.gt(f32x4.abs(gap), f32x4.splat(1e-14))));
  v128.store(at, value);
  return value;
}

export class Modes {
  /** Groups up to the last one that holds an audible mode. */
  groupCount: i32 = 0;
  private groups: usize = allocate(<usize>MAX_GROUPS * GROUP_BYTES);

  group(index: i32): usize {
    return this.groups + <usize>index * GROUP_BYTES;
  }

  /** Sets the targets from `count` of `Wire.Slot`. The rest fade out. Returns whether any changed. */
  aim(slots: usize, count: i32): bool {
    count = min(count, MAX_MODES);
    const groupCount = max(this.groupCount, (count + GROUP_MODES - 1) / GROUP_MODES);
    let changed = false;
    for (let slot = 0; slot < groupCount * GROUP_MODES; slot++) {
      const at = this.group(slot / GROUP_MODES) + ((slot % GROUP_MODES) << 2);
      const silent = slot >= this.groupCount * GROUP_MODES || load<f32>(at, OUTPUT) <= MUTED;
      const given = slots + slot * Wire.Slot.Count * 4;
      const output =
        slot < count ? bounded(get(given, Wire.Slot.OutputGain), MUTED, MAX_GAIN) : MUTED;
      // A mode that fades out keeps its pitch on the way.
      const audible = output > MUTED;
      const pitch = audible ? get(given, Wire.Slot.Pitch) : load<f32>(at, PITCH + TARGET);
      const loss = audible ? get(given, Wire.Slot.Loss) : load<f32>(at, LOSS + TARGET);
      const input = audible ? tamed(get(given, Wire.Slot.InputGain), MAX_GAIN) : <f32>0;
      if (this.retarget(at + PITCH, bounded(pitch, MIN_PITCH, MAX_PITCH), silent)) changed = true;
      if (this.retarget(at + LOSS, bounded(loss, MIN_LOSS, MAX_LOSS), silent)) changed = true;
      if (this.retarget(at + INPUT, input, silent)) changed = true;
      if (this.retarget(at + OUTPUT, output, silent)) changed = true;
    }
    changed = changed || groupCount != this.groupCount;
    this.groupCount = groupCount;
    return changed;
  }

  /** A silent slot has nothing to glide from, so it jumps. */
  private retarget(at: usize, value: f32, jump: bool): bool {
    const changed = load<f32>(at, TARGET) != value;
    store<f32>(at, value, TARGET);
    if (jump) store<f32>(at, value);
    return changed;
  }

  /** Moves `share` of the way to the targets, and sets the coefficients for the next `frames`. */
  advance(share: f32, frames: i32, extraLoss: f32): void {
    const one = f32x4.splat(1);
    const shares = f32x4.splat(share);
    const extra = f32x4.splat(extraLoss);
    const perFrame = f32x4.splat(1 / <f32>frames);
    for (let index = 0; index < this.groupCount; index++) {
      const group = this.group(index);
      for (let at = group; at < group + ROW; at += 16) {
        const pitch = approach(at + PITCH, shares);
        const ownLoss = approach(at + LOSS, shares);
        const loss = f32x4.add(ownLoss, f32x4.mul(extra, f32x4.sub(one, ownLoss)));
        const radius = f32x4.sub(one, loss);
        // r², from the loss so that it is rounded only once: long decays depend on its last bit.
        v128.store(at, f32x4.sub(one, f32x4.mul(loss, f32x4.add(one, radius))), RETAIN);
        const spring = f32x4.add(f32x4.mul(loss, loss), f32x4.mul(radius, f32x4.mul(pitch, pitch)));
        v128.store(at, spring, SPRING);

        const quadrature = f32x4.sqrt(f32x4.sub(f32x4.div(one, spring), f32x4.splat(0.25)));
        v128.store(at, f32x4.div(v128.load(at, QUADRATURE), quadrature), REBALANCE);
        v128.store(at, quadrature, QUADRATURE);

        const scale = v128.load(at, OUTPUT);
        const change = f32x4.div(f32x4.sub(approach(at + OUTPUT, shares), scale), scale);
        v128.store(at, f32x4.mul(change, perFrame), RAMP);
        v128.store(at, scale, STATE_SCALE);
        v128.store(at, f32x4.mul(approach(at + INPUT, shares), scale), DRIVE);
      }
    }
  }

  /** Arrives at the targets, and lets go of the groups at the end that have faded out. */
  settle(extraLoss: f32): void {
    this.advance(1, 1, extraLoss);
    this.advance(1, 1, extraLoss); // The second pass scales the drive by the final output gain.
    while (this.groupCount > 0 && this.isMuted(this.group(this.groupCount - 1))) this.groupCount--;
  }

  private isMuted(group: usize): bool {
    for (let at = group; at < group + ROW; at += 16) {
      if (v128.any_true(f32x4.gt(v128.load(at, OUTPUT), f32x4.splat(MUTED)))) return false;
    }
    return true;
  }
}
