// Notches in series that glide, the same on every lane: anti-resonators, or notches against howling.

import { GLIDE_SECONDS, GLIDE_STEP, glideShare } from '../dsp/glide';
import { allocate, bounded, get } from '../dsp/memory';
import { flushStates, gather, MAX_QUADS, quad, scatter } from '../dsp/quads';
import { Wire } from '../protocol/wire';
import { advance, cut, DRIVE, GROUP_BYTES, GROUP_NOTCHES, PITCH, POLE_WIDTH } from './notches';
import { rebalance, STATE_BYTES, TARGET, ZERO_WIDTH } from './notches';

const MIN_WIDTH: f32 = 1e-7;
const MAX_WIDTH: f32 = 4;

export class NotchBank {
  private groups: usize;
  private states: usize;
  /** Groups up to the last one that cuts. */
  private groupCount: i32 = 0;
  private lanes: i32 = 0;
  private ringing: bool = false;
  private glideFramesLeft: i32 = 0;
  /** A notch that goes is widened to this, so that its own ringing ends with the glide. */
  private fadingWidth: f32;

  /** `capacity` is a multiple of 4. */
  constructor(
    private capacity: i32,
    private sampleRate: f64,
  ) {
    const groupCount = <usize>(capacity / GROUP_NOTCHES);
    this.groups = allocate(groupCount * GROUP_BYTES);
    this.states = allocate(groupCount * MAX_QUADS * STATE_BYTES);
    this.fadingWidth = <f32>(-Math.log(0.001) / (GLIDE_SECONDS * sampleRate));
    for (let slot = 0; slot < capacity; slot++) {
      store<f32>(this.notch(slot), 1, PITCH + TARGET);
      this.remove(slot);
    }
    this.groupCount = <i32>groupCount;
    this.settle();
  }

  private group(index: i32): usize {
    return this.groups + <usize>index * GROUP_BYTES;
  }

  private state(index: i32, firstLane: i32): usize {
    return this.states + (<usize>index * MAX_QUADS + <usize>(firstLane >> 2)) * STATE_BYTES;
  }

  private notch(slot: i32): usize {
    return this.group(slot / GROUP_NOTCHES) + ((slot % GROUP_NOTCHES) << 2);
  }

  /** Takes `count` of `Wire.Notch`, one for each slot. The other slots fade out. */
  load(words: usize, count: i32): void {
    count = min(count, this.capacity);
    for (let slot = 0; slot < count; slot++, words += Wire.Notch.Count * 4) {
      const pitch = get(words, Wire.Notch.Pitch);
      this.aim(slot, pitch, get(words, Wire.Notch.Width), get(words, Wire.Notch.Gain));
    }
    for (let slot = count; slot < this.groupCount * GROUP_NOTCHES; slot++) this.remove(slot);
  }

  /** `pitch` and `width` are `PITCH` and `POLE_WIDTH` in notches.ts. `gain` is that at the centre. */
  aim(slot: i32, pitch: f32, width: f32, gain: f32): void {
    if (!(gain > 0 && gain < 1)) return this.remove(slot);
    const at = this.notch(slot);
    pitch = bounded(pitch, 1e-5, 1.99);
    width = bounded(width, MIN_WIDTH, MAX_WIDTH);
    if (load<f32>(at, ZERO_WIDTH) >= 0.999 * load<f32>(at, POLE_WIDTH)) {
      // It cuts nothing yet, so it deepens in its place and does not sweep there.
      store<f32>(at, pitch, PITCH);
      store<f32>(at, width, POLE_WIDTH);
      store<f32>(at, width, ZERO_WIDTH);
    }
    this.retarget(at + PITCH, pitch);
    this.retarget(at + POLE_WIDTH, width);
    this.retarget(at + ZERO_WIDTH, width * gain);
    this.groupCount = max(this.groupCount, slot / GROUP_NOTCHES + 1);
  }

  remove(slot: i32): void {
    const at = this.notch(slot);
    const width = max(load<f32>(at, POLE_WIDTH + TARGET), this.fadingWidth);
    this.retarget(at + POLE_WIDTH, width);
    this.retarget(at + ZERO_WIDTH, width);
  }

  private retarget(at: usize, value: f32): void {
    if (load<f32>(at, TARGET) == value && load<f32>(at) == value) return;
    store<f32>(at, value, TARGET);
    this.glideFramesLeft = <i32>(2 * GLIDE_SECONDS * this.sampleRate);
  }

  /** Groups that cut nothing are skipped, once no glide is under way. */
  private isIdle(index: i32): bool {
    return this.glideFramesLeft <= 0 && !v128.any_true(v128.load(this.group(index), DRIVE));
  }

  private settle(): void {
    this.glideFramesLeft = 0;
    for (let index = 0; index < this.groupCount; index++) {
      advance(this.group(index), 1);
      if (this.isIdle(index)) memory.fill(this.state(index, 0), 0, MAX_QUADS * STATE_BYTES);
    }
    while (this.groupCount > 0 && this.isIdle(this.groupCount - 1)) this.groupCount--;
  }

  /** In place. `driven` tells whether the bus holds a signal, and the result whether it does after. */
  process(bus: usize, lanes: i32, frames: i32, driven: bool): bool {
    if (this.groupCount == 0 || !(driven || this.ringing)) return driven;
    const stateBytes = <usize>this.groupCount * MAX_QUADS * STATE_BYTES;
    if (lanes != this.lanes) memory.fill(this.states, 0, stateBytes);
    this.lanes = lanes;
    // The filters are at rest, so they can jump to their targets without a click.
    if (!this.ringing && this.glideFramesLeft > 0) this.settle();

    const gliding = this.glideFramesLeft > 0;
    const step = gliding ? GLIDE_STEP : frames;
    for (let done = 0; done < frames; done += step) {
      this.render(bus + (done << 2), min(step, frames - done), driven);
    }
    if (gliding) {
      this.glideFramesLeft -= frames;
      if (this.glideFramesLeft <= 0) this.settle();
    }
    return true;
  }

  private render(bus: usize, frames: i32, driven: bool): void {
    const gliding = this.glideFramesLeft > 0;
    if (gliding) {
      const share = glideShare(frames, this.sampleRate);
      for (let index = 0; index < this.groupCount; index++) advance(this.group(index), share);
    }
    this.ringing = driven;
    for (let first = 0; first < this.lanes; first += 4) {
      gather(bus, first, this.lanes, frames);
      for (let index = 0; index < this.groupCount; index++) {
        if (this.isIdle(index)) continue;
        const state = this.state(index, first);
        if (gliding) rebalance(this.group(index), state);
        cut(this.group(index), state, quad, quad + (frames << 4));
        if (flushStates(state, STATE_BYTES, driven)) this.ringing = true;
      }
      scatter(bus, first, frames);
    }
  }
}
