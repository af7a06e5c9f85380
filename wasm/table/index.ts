// The virtual table: a plate, the air, and a sound card with noise and a delay for each stream.
// It runs in a WebAssembly instance of its own, so nothing but audio passes to the engine.

import { Matrix } from '../dsp/matrix';
import { addScaled, allocate, allocateBus, BLOCK_BYTES, bounded, channel } from '../dsp/memory';
import { get, set } from '../dsp/memory';
import { Noise } from '../dsp/noise';
import { Inbox } from '../inbox';
import { MAX_BLOCK, MAX_CHANNELS, MAX_STREAMS } from '../protocol/engine';
import { MAX_TABLE_DELAY, TABLE_INBOX_WORDS, TableCommand } from '../protocol/table';
import { Wire } from '../protocol/wire';
import { TablePlate } from './plate';

const LINE_FRAMES = 1 << 14;

class Table {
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

  /** Carries out the inbox's current command, or skips it if its size is wrong. */
  apply(inbox: Inbox): void {
    if (inbox.isAtLeast(TableCommand.Build, Wire.Build.Count)) {
      const sources = inbox.whole(Wire.Build.Sources, MAX_CHANNELS);
      const sinks = inbox.whole(Wire.Build.Sinks, MAX_CHANNELS);
      const modeCount = inbox.tailLength(Wire.Build.Count, Wire.TableMode.Count + sources + sinks);
      this.air.load(sources, sinks, inbox.address(Wire.Build.Air));
      this.plate.load(sources, sinks, inbox.address(Wire.Build.Count), modeCount);
    } else if (inbox.is(TableCommand.Delay, Wire.Delay.Count)) {
      const frames = max(inbox.whole(Wire.Delay.Frames, MAX_TABLE_DELAY), MAX_BLOCK);
      this.delays[inbox.whole(Wire.Delay.Stream, MAX_STREAMS - 1)] = frames;
    } else if (inbox.is(TableCommand.Converters, Wire.Converters.Count)) {
      this.noiseLevel = inbox.get(Wire.Converters.Noise);
      this.noise.seed(<u32>inbox.get(Wire.Converters.Seed));
      this.clip = inbox.get(Wire.Converters.ClipLevel);
    } else if (inbox.isAtLeast(TableCommand.Tap, Wire.Tap.Count)) {
      this.tapFrames = max(inbox.whole(Wire.Tap.Frames, 10_000), 2);
      this.tapElapsed = 0;
      this.plate.aimTap(inbox.address(Wire.Tap.Count), inbox.tailLength(Wire.Tap.Count));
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

let table!: Table;
let inbox!: Inbox;

/** Returns the inbox. */
export function startTable(): usize {
  table = new Table();
  inbox = new Inbox(TABLE_INBOX_WORDS);
  return inbox.batch;
}

export function tablePlayed(): usize {
  return table.played;
}

export function tableCaptured(): usize {
  return table.captured;
}

export function tableHeard(): usize {
  return table.heard;
}

export function applyToTable(length: i32): void {
  inbox.open(length);
  while (inbox.next()) table.apply(inbox);
}

export function captureTable(frames: i32): void {
  table.capture(min(frames, MAX_BLOCK));
}

export function playTable(frames: i32): void {
  table.play(min(frames, MAX_BLOCK));
}
