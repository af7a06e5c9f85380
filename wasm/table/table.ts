// The virtual table: a plate, the air, and a sound card with noise and a delay for each stream.

import { Matrix } from '../dsp/matrix';
import { addScaled, allocate, allocateBus, BLOCK_BYTES, bounded, channel } from '../dsp/memory';
import { get, set } from '../dsp/memory';
import { Noise } from '../dsp/noise';
import { MAX_BLOCK, MAX_CHANNELS, MAX_STREAMS } from '../protocol/engine';
import { TablePlate } from './plate';
import { MAX_TABLE_DELAY, MAX_TABLE_MODES, TableCommand } from '../protocol/table';

const LINE_FRAMES = 1 << 14;

export class Table {
  /** What the engine plays, what it captures, and the same signals with no delay or noise. */
  played: usize = allocateBus();
  captured: usize = allocateBus();
  heard: usize = allocateBus();
  private plate: TablePlate = new TablePlate();
  private air: Matrix = new Matrix();
  private airborne: usize = allocateBus();
  private tap: usize = allocate(BLOCK_BYTES);
  private tapFrames: i32 = 0;
  private tapElapsed: i32 = 0;
  private lines: usize = allocate(MAX_CHANNELS * LINE_FRAMES * 4);
  private delays: StaticArray<i32> = new StaticArray<i32>(MAX_STREAMS);
  private now: i32 = 0;
  private noise: Noise = new Noise();
  private noiseLevel: f32 = 0;
  private clip: f32 = 1;

  apply(command: TableCommand, words: usize, size: i32): void {
    if (command == TableCommand.Build) {
      const sources = <i32>bounded(get(words, 0), 0, <f32>MAX_CHANNELS);
      const sinks = <i32>bounded(get(words, 1), 0, <f32>MAX_CHANNELS);
      const head = 2 + sources * sinks;
      const modeCount = min((size - head) / (2 + sources + sinks), MAX_TABLE_MODES);
      this.air.load(sources, sinks, words + 8);
      this.plate.load(sources, sinks, words + head * 4, modeCount);
    } else if (command == TableCommand.Delay) {
      const stream = <i32>bounded(get(words, 0), 0, <f32>(MAX_STREAMS - 1));
      this.delays[stream] = <i32>bounded(get(words, 1), <f32>MAX_BLOCK, <f32>MAX_TABLE_DELAY);
    } else if (command == TableCommand.Converters) {
      this.noiseLevel = get(words, 0);
      this.noise.seed(<u32>get(words, 1));
      this.clip = get(words, 2);
    } else if (command == TableCommand.Tap) {
      this.tapFrames = <i32>bounded(get(words, 0), 2, 1e4);
      this.tapElapsed = 0;
      this.plate.aimTap(words + 4, size - 1);
    }
  }

  /** Fills `captured` for the block that is about to be played. */
  capture(frames: i32): void {
    for (let c = 0; c < this.plate.sinks; c++) {
      const from = this.now - this.delays[c >> 1];
      for (let i = 0; i < frames; i++) {
        const signal = get(this.lines, c * LINE_FRAMES + ((from + i) & (LINE_FRAMES - 1)));
        const sample = signal + this.noiseLevel * this.noise.gaussian();
        set(channel(this.captured, c), i, bounded(sample, -this.clip, this.clip));
      }
    }
  }

  play(frames: i32): void {
    this.renderTap(frames);
    this.plate.process(this.played, this.tap, this.heard, frames);
    this.air.mix(this.played, this.airborne, frames);
    for (let c = 0; c < this.plate.sinks; c++) {
      const block = channel(this.heard, c);
      addScaled(block, channel(this.airborne, c), 1, frames);
      for (let i = 0; i < frames; i++) {
        set(this.lines, c * LINE_FRAMES + ((this.now + i) & (LINE_FRAMES - 1)), get(block, i));
      }
    }
    this.now = (this.now + frames) & (LINE_FRAMES - 1);
  }

  /** A Hann-shaped force whose samples add up to 1. */
  private renderTap(frames: i32): void {
    const length = <f32>this.tapFrames;
    for (let i = 0; i < frames; i++) {
      let force: f32 = 0;
      if (this.tapElapsed < this.tapFrames) {
        force = (1 - Mathf.cos((2 * Mathf.PI * <f32>++this.tapElapsed) / length)) / length;
      }
      set(this.tap, i, force);
    }
  }
}
