// Which of a bank's groups play, which fade out and which are left out, when time is short.

import { addScaled, allocate, multiply, set } from '../../dsp/memory';
import { MAX_BLOCK } from '../../protocol/engine';
import { Bank } from '../bank';
import { MUTED, STATE_SCALE } from '../modes';
import { ROW } from '../resonators';

/** A group that is shed fades out over 8 ms at 48 kHz. */
const FADE_FRAMES = 384;
/** Groups that are shed within this many frames share a fade, which has hardly begun by then. */
const FADE_SPACING = 16;
const MAX_FADES = FADE_FRAMES / FADE_SPACING;
const ALL_GROUPS: u64 = ~(<u64>0);

/** Half a cosine from 1 to 0, and a block of zeros. */
const curve = allocate((FADE_FRAMES + MAX_BLOCK) * 4);
for (let i = 0; i < FADE_FRAMES; i++) {
  set(curve, i, <f32>(0.5 + 0.5 * Math.cos((Math.PI * <f64>(i + 1)) / FADE_FRAMES)));
}

/** Adds `sound` to `output`, as it is heard from `position` frames into a fade. It changes `sound`. */
export function addFading(output: usize, sound: usize, position: i32, frames: i32): void {
  multiply(sound, sound, curve + position * 4, frames);
  addScaled(output, sound, 1, frames);
}

class Fade {
  groups: u64 = 0;
  position: i32 = 0;
}

export class ShedGroups {
  /** A bit for each group: it plays in full; it fades out; it has been left out of the present sound. */
  playing: u64 = ALL_GROUPS;
  leaving: u64 = 0;
  missing: u64 = 0;
  /** The oldest first. */
  fades: StaticArray<Fade> = new StaticArray<Fade>(MAX_FADES);
  fadeCount: i32 = 0;

  constructor(private bank: Bank) {
    for (let i = 0; i < MAX_FADES; i++) this.fades[i] = new Fade();
  }

  reset(): void {
    this.playing = ALL_GROUPS;
    this.leaving = this.missing = 0;
    this.fadeCount = 0;
  }

  fadeOut(groups: u64): void {
    if (groups == 0) return;
    this.leaving |= groups;
    if (this.fadeCount == 0 || this.fades[this.fadeCount - 1].position >= FADE_SPACING) {
      const fade = this.fades[this.fadeCount++];
      fade.groups = 0;
      fade.position = 0;
    }
    this.fades[this.fadeCount - 1].groups |= groups;
  }

  /** Call after each block. A group that has faded out comes to rest, and then costs nothing. */
  advance(frames: i32): void {
    let kept = 0;
    for (let i = 0; i < this.fadeCount; i++) {
      const groups = this.fades[i].groups;
      const position = this.fades[i].position + frames;
      if (position < FADE_FRAMES) {
        this.fades[kept].groups = groups;
        this.fades[kept++].position = position;
        continue;
      }
      this.leaving &= ~groups;
      for (let left = groups; left != 0; left &= left - 1) {
        this.bank.stop(<i32>ctz(left), <i32>ctz(left) + 1);
      }
    }
    this.fadeCount = kept;
  }

  get missingModes(): i32 {
    let count = 0;
    for (let left = this.missing; left != 0; left &= left - 1) {
      if (<i32>ctz(left) >= this.bank.modes.groupCount) break;
      const group = this.bank.modes.group(<i32>ctz(left));
      for (let at = group; at < group + ROW; at += 16) {
        count += popcnt(i32x4.bitmask(f32x4.gt(v128.load(at, STATE_SCALE), f32x4.splat(MUTED))));
      }
    }
    return count;
  }
}
