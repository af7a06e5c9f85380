// The virtual table's plate: modes with a gain from each source and to each sink. It shares nothing
// with the engine's resonators, so the two cannot hide each other's faults.

import { allocate, channel, clear, get, set } from '../dsp/memory';
import { MAX_BLOCK, MAX_CHANNELS } from '../protocol/engine';
import { MAX_TABLE_MODES } from '../protocol/table';
import { Wire } from '../protocol/wire';

const GROUP_MODES = 16;
/** Longer steps would buzz. */
const GLIDE_STEP_FRAMES = 8;
const ROW: usize = GROUP_MODES * 4;

// Rows of a group. After them come the gains of the tap, of the sources and of the sinks.
const VELOCITY: usize = 0;
const FORCE: usize = ROW;
const RETAIN: usize = 2 * ROW;
const SPRING: usize = 3 * ROW;
const TAP: usize = 4 * ROW;
const GAINS: usize = 5 * ROW;
const GROUP_BYTES: usize = GAINS + 2 * MAX_CHANNELS * ROW;
const PLATE_BYTES: usize = <usize>(MAX_TABLE_MODES / GROUP_MODES) * GROUP_BYTES;

function offsetOf(mode: i32): usize {
  return <usize>(mode / GROUP_MODES) * GROUP_BYTES + (mode % GROUP_MODES) * 4;
}

function addProduct(sum: v128, gains: usize, x: v128): v128 {
  return f32x4.add(sum, f32x4.mul(v128.load(gains), x));
}

export class TablePlate {
  sources: i32 = 0;
  sinks: i32 = 0;
  private modeCount: i32 = 0;
  private groups: usize = allocate(PLATE_BYTES);
  /** Laid out as `groups`: the values that they glide to. */
  private targets: usize = allocate(PLATE_BYTES);
  private framesLeft: i32 = 0;
  /** For each frame and sink, a vector whose lanes are still to be added up. */
  private sums: usize = allocate(MAX_BLOCK * MAX_CHANNELS * 16);

  /** `words` are the tail of `Wire.Build`. They take effect through `glide`. */
  load(sources: i32, sinks: i32, words: usize, modeCount: i32): void {
    this.sources = sources;
    this.sinks = sinks;
    this.modeCount = min(modeCount, MAX_TABLE_MODES);
    for (let mode = 0; mode < MAX_TABLE_MODES; mode++) {
      const at = this.targets + offsetOf(mode);
      const used = mode < modeCount;
      const given = words + mode * (Wire.TableMode.Count + sources + sinks) * 4;
      store<f32>(at, used ? get(given, Wire.TableMode.Retain) : 0, RETAIN);
      store<f32>(at, used ? get(given, Wire.TableMode.Spring) : 0, SPRING);
      for (let i = 0; i < sources + sinks; i++) {
        store<f32>(at + <usize>i * ROW, used ? get(given, Wire.TableMode.Count + i) : 0, GAINS);
      }
    }
  }

  glide(frames: i32): void {
    this.framesLeft = frames;
    if (frames == 0) this.approach(1, MAX_TABLE_MODES);
  }

  aimTap(gains: usize, count: i32): void {
    for (let mode = 0; mode < MAX_TABLE_MODES; mode++) {
      const gain = mode < min(count, this.modeCount) ? get(gains, mode) : 0;
      store<f32>(this.groups + offsetOf(mode), gain, TAP);
    }
  }

  process(sources: usize, tap: usize, sinks: usize, frames: i32): void {
    for (let done = 0; done < frames;) {
      let count = frames - done;
      if (this.framesLeft > 0) {
        count = min(min(count, GLIDE_STEP_FRAMES), this.framesLeft);
        this.approach(<f32>count / <f32>this.framesLeft, this.modeCount);
        this.framesLeft -= count;
      }
      this.render(sources + (done << 2), tap + (done << 2), sinks + (done << 2), count);
      done += count;
    }
  }

  private render(sources: usize, tap: usize, sinks: usize, frames: i32): void {
    clear(this.sums, frames * this.sinks * 4);
    for (let mode = 0; mode < this.modeCount; mode += GROUP_MODES) {
      this.resonate(this.groups + offsetOf(mode), sources, tap, frames);
    }
    for (let i = 0, at = this.sums; i < frames; i++) {
      for (let k = 0; k < this.sinks; k++, at += 16) {
        set(channel(sinks, k), i, get(at, 0) + get(at, 1) + get(at, 2) + get(at, 3));
      }
    }
  }

  /** Moves the first modes' values by a share of the way to their targets. */
  private approach(share: f32, modeCount: i32): void {
    const kept = f32x4.splat(1 - share);
    const end = GAINS + <usize>(this.sources + this.sinks) * ROW;
    for (let mode = 0; mode < modeCount; mode += GROUP_MODES) {
      for (let word = RETAIN; word < end; word += 16) {
        if (word == TAP) word = GAINS;
        const at = offsetOf(mode) + word;
        const target = v128.load(this.targets + at);
        const gap = f32x4.sub(v128.load(this.groups + at), target);
        v128.store(this.groups + at, share < 1 ? f32x4.add(target, f32x4.mul(gap, kept)) : target);
      }
    }
  }

  // prettier-ignore
  private resonate(group: usize, sources: usize, tap: usize, frames: i32): void {
    const sourceCount = this.sources, sinkCount = this.sinks;
    let v0 = v128.load(group), v1 = v128.load(group, 16), v2 = v128.load(group, 32), v3 = v128.load(group, 48);
    let w0 = v128.load(group, FORCE), w1 = v128.load(group, FORCE + 16);
    let w2 = v128.load(group, FORCE + 32), w3 = v128.load(group, FORCE + 48);
    let sums = this.sums;
    for (let i = 0; i < frames; i++) {
      let gains = group + TAP;
      let x = v128.load32_splat(tap + (i << 2));
      let f0 = f32x4.neg(w0), f1 = f32x4.neg(w1), f2 = f32x4.neg(w2), f3 = f32x4.neg(w3);
      for (let s = 0; ; s++) {
        f0 = addProduct(f0, gains, x); f1 = addProduct(f1, gains + 16, x);
        f2 = addProduct(f2, gains + 32, x); f3 = addProduct(f3, gains + 48, x);
        gains += ROW;
        if (s == sourceCount) break;
        x = v128.load32_splat(channel(sources, s) + (i << 2));
      }
      v0 = addProduct(f0, group + RETAIN, v0); w0 = addProduct(w0, group + SPRING, v0);
      v1 = addProduct(f1, group + RETAIN + 16, v1); w1 = addProduct(w1, group + SPRING + 16, v1);
      v2 = addProduct(f2, group + RETAIN + 32, v2); w2 = addProduct(w2, group + SPRING + 32, v2);
      v3 = addProduct(f3, group + RETAIN + 48, v3); w3 = addProduct(w3, group + SPRING + 48, v3);
      for (let k = 0; k < sinkCount; k++, gains += ROW, sums += 16) {
        const half = addProduct(addProduct(v128.load(sums), gains, v0), gains + 16, v1);
        v128.store(sums, addProduct(addProduct(half, gains + 32, v2), gains + 48, v3));
      }
    }
    keep(group, v0, w0); keep(group + 16, v1, w1); keep(group + 32, v2, w2); keep(group + 48, v3, w3);
  }
}

/** Stores the state, and stops modes that are about to turn denormal. */
function keep(at: usize, v: v128, w: v128): void {
  const moving = f32x4.gt(f32x4.add(f32x4.abs(v), f32x4.abs(w)), f32x4.splat(1e-18));
  v128.store(at, v128.and(v, moving), VELOCITY);
  v128.store(at, v128.and(w, moving), FORCE);
}
