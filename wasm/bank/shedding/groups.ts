// Which of a bank's groups play, which fade out and which are left out, when time is short.

import { allocate, get, set } from '../../dsp/memory';
import { MAX_BLOCK } from '../../protocol/engine';
import { Bank } from '../bank';
import { MUTED, STATE_SCALE } from '../modes';
import { ROW } from '../resonators';

/** A group that is shed fades out over this many blocks: 8 ms at 48 kHz. */
export const FADE_BLOCKS = 3;
const ALL_GROUPS: u64 = ~(<u64>0);

/** Half a cosine from 1 to 0. */
const fade = allocate(FADE_BLOCKS * MAX_BLOCK * 4);
for (let i = 0; i < FADE_BLOCKS * MAX_BLOCK; i++) {
  set(fade, i, <f32>(0.5 + 0.5 * Math.cos((Math.PI * <f64>(i + 1)) / (FADE_BLOCKS * MAX_BLOCK))));
}

/** Adds `sound` to `output`, as it is heard from the frame `start` on in this block of the fade. */
export function addFading(output: usize, sound: usize, stage: i32, start: i32, frames: i32): void {
  for (let i = 0; i < frames; i++) {
    set(output, i, get(output, i) + get(sound, i) * get(fade, stage * MAX_BLOCK + start + i));
  }
}

export class ShedGroups {
  /** A bit for each group: it plays in full; it has been left out of the present sound. */
  playing: u64 = ALL_GROUPS;
  missing: u64 = 0;
  /** The groups that are in each block of their fade. */
  fading: StaticArray<u64> = new StaticArray<u64>(FADE_BLOCKS);

  constructor(private bank: Bank) {}

  get leaving(): u64 {
    let groups: u64 = 0;
    for (let stage = 0; stage < FADE_BLOCKS; stage++) groups |= this.fading[stage];
    return groups;
  }

  reset(): void {
    this.playing = ALL_GROUPS;
    this.missing = 0;
    for (let stage = 0; stage < FADE_BLOCKS; stage++) this.fading[stage] = 0;
  }

  /** Call after each block. A group that has faded out comes to rest, and then costs nothing. */
  advance(): void {
    for (let done = this.fading[FADE_BLOCKS - 1]; done != 0; done &= done - 1) {
      this.bank.stop(<i32>ctz(done), <i32>ctz(done) + 1);
    }
    for (let stage = FADE_BLOCKS - 1; stage > 0; stage--)
      this.fading[stage] = this.fading[stage - 1];
    this.fading[0] = 0;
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
