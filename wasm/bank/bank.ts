// A bank of resonators. All lanes share its modes, and each lane has its own state.

import { allocate, clear } from '../dsp/memory';
import { MAX_CHANNELS } from '../protocol/engine';
import { DRIVE, MAX_GROUPS, Modes, MUTED, REBALANCE, STATE_SCALE } from './modes';
import { beginSum, endSum, GROUP_MODES, resonate, resonateRamped, ROW } from './resonators';
import { STATE_BYTES } from './resonators';

const LANE_BYTES: usize = <usize>MAX_GROUPS * STATE_BYTES;

/** The time that a pass takes in a glide, with its new coefficients, over that of a plain one. */
export const RAMPED_COST: f32 = 2;

const scratchDrive = allocate(ROW);
const scratchState = allocate(STATE_BYTES);

function isZero(from: usize, bytes: usize): bool {
  for (let at = from; at < from + bytes; at += 16) {
    if (v128.any_true(f32x4.abs(v128.load(at)))) return false;
  }
  return true;
}

export class Bank {
  modes: Modes = new Modes();
  /** Whether the coefficients are those of a step in a glide. */
  ramped: bool = false;
  /** Counts the frames of every pass over a group, weighted by what the pass costs. */
  work: f32 = 0;
  private states: usize = allocate(<usize>MAX_CHANNELS * LANE_BYTES);

  state(lane: i32, group: i32): usize {
    return this.states + <usize>lane * LANE_BYTES + <usize>group * STATE_BYTES;
  }

  moves(lane: i32, group: i32): bool {
    return !isZero(this.state(lane, group), STATE_BYTES);
  }

  private run(group: usize, drive: usize, state: usize, input: usize, frames: i32): void {
    this.work += <f32>frames * (this.ramped ? RAMPED_COST : 1);
    if (this.ramped) resonateRamped(group, drive, state, input, frames);
    else resonate(group, drive, state, input, frames);
  }

  /** Adds one lane's response to `output`, for each bit of `groups`. Those at rest with no input cost nothing. */
  render(groups: u64, lane: i32, input: usize, driven: bool, output: usize, frames: i32): void {
    beginSum(frames);
    for (let index = 0; index < this.modes.groupCount; index++) {
      if (!((groups >> index) & 1)) continue;
      const group = this.modes.group(index);
      const state = this.state(lane, index);
      if ((driven && !isZero(group + DRIVE, ROW)) || !isZero(state, STATE_BYTES)) {
        this.run(group, group + DRIVE, state, input, frames);
      }
    }
    endSum(output, frames);
  }

  /**
   * Adds the response to a force that acts at a point of its own, with `gains` by slot. The bank is
   * linear, so that response can start from rest and join the state afterwards. Call after `render`.
   */
  inject(
    groups: u64,
    lane: i32,
    force: usize,
    gains: usize,
    share: f32,
    output: usize,
    frames: i32,
  ): void {
    beginSum(frames);
    for (let index = 0; index < this.modes.groupCount; index++) {
      if (!((groups >> index) & 1)) continue;
      const group = this.modes.group(index);
      for (let at: usize = 0; at < ROW; at += 16) {
        const gain = f32x4.mul(v128.load(gains + <usize>index * ROW + at), f32x4.splat(share));
        v128.store(scratchDrive + at, f32x4.mul(gain, v128.load(group + at, STATE_SCALE)));
      }
      clear(scratchState, 2 * GROUP_MODES);
      this.run(group, scratchDrive, scratchState, force, frames);
      const state = this.state(lane, index);
      for (let at: usize = 0; at < STATE_BYTES; at += 16) {
        v128.store(state + at, f32x4.add(v128.load(state + at), v128.load(scratchState + at)));
      }
    }
    endSum(output, frames);
  }

  /** After a change of pitch, gives each mode back its amplitude and phase, so sweeps cannot pump. */
  rebalance(lane: i32): void {
    for (let index = 0; index < this.modes.groupCount; index++) {
      const group = this.modes.group(index);
      const state = this.state(lane, index);
      for (let at: usize = 0; at < ROW; at += 16) {
        const before = v128.load(state + at, ROW);
        const after = f32x4.mul(before, v128.load(group + at, REBALANCE));
        const shift = f32x4.mul(f32x4.sub(after, before), f32x4.splat(0.5));
        v128.store(state + at, f32x4.add(v128.load(state + at), shift));
        v128.store(state + at, after, ROW);
      }
    }
  }

  /**
   * Scales a lane's motion, and stops the modes that are muted, under `floor` or NaN. Left to decay,
   * they would turn denormal, which is very slow. Returns whether any mode still moves.
   */
  flush(lane: i32, floor: f32, scale: f32): bool {
    let moving = i32x4.splat(0);
    for (let index = 0; index < this.modes.groupCount; index++) {
      const group = this.modes.group(index);
      const state = this.state(lane, index);
      for (let at: usize = 0; at < ROW; at += 16) {
        const v = f32x4.mul(v128.load(state + at), f32x4.splat(scale));
        const w = f32x4.mul(v128.load(state + at, ROW), f32x4.splat(scale));
        const keep = v128.and(
          f32x4.gt(f32x4.add(f32x4.abs(v), f32x4.abs(w)), f32x4.splat(floor)),
          f32x4.gt(v128.load(group + at, STATE_SCALE), f32x4.splat(MUTED)),
        );
        v128.store(state + at, v128.and(v, keep));
        v128.store(state + at, v128.and(w, keep), ROW);
        moving = v128.or(moving, keep);
      }
    }
    return v128.any_true(moving);
  }

  /** Brings the groups from `firstGroup` up to `endGroup` to rest, on every lane. */
  stop(firstGroup: i32, endGroup: i32): void {
    for (let lane = 0; lane < MAX_CHANNELS; lane++) {
      clear(this.state(lane, firstGroup), (endGroup - firstGroup) * 2 * GROUP_MODES);
    }
  }
}
