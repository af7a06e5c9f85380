// The virtual table: an amplifier, a plate, the air, and a sound card with noise, hum and delays.
// It runs in a WebAssembly instance of its own, so nothing but audio passes to the engine.

import { Matrix } from '../dsp/matrix';
import { addScaled, allocate, allocateBus, BLOCK_BYTES, bounded, channel } from '../dsp/memory';
import { get, set, tamed } from '../dsp/memory';
import { Noise } from '../dsp/noise';
import { Inbox } from '../inbox';
import { MAX_BLOCK, MAX_CHANNELS, MAX_STREAMS } from '../protocol/engine';
import { MAX_TABLE_DELAY, TABLE_INBOX_WORDS, TableCommand } from '../protocol/table';
import { Wire } from '../protocol/wire';
import { Amplifier } from './amplifier';
import { Delays } from './delays';
import { Hum } from './hum';
import { TablePlate } from './plate';

const LONGEST_GLIDE = 1 << 20;

class Table {
  /** What the engine plays, what it captures, and the same signals with no delay or noise. */
  played: usize = allocateBus();
  captured: usize = allocateBus();
  heard: usize = allocateBus();
  private amplifier: Amplifier = new Amplifier();
  private plate: TablePlate = new TablePlate();
  private air: Matrix = new Matrix();
  private airborne: usize = allocateBus();
  private tap: usize = allocate(BLOCK_BYTES);
  private tapFrames: i32 = 0;
  private tapElapsed: i32 = 0;
  private delays: Delays = new Delays();
  private hum: Hum = new Hum();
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
      this.plate.glide(inbox.whole(Wire.Build.Frames, LONGEST_GLIDE));
    } else if (inbox.is(TableCommand.Delay, Wire.Delay.Count)) {
      const whole = <f64>inbox.whole(Wire.Delay.Frames, MAX_TABLE_DELAY);
      const fraction = <f64>bounded(inbox.get(Wire.Delay.Fraction), 0, 1);
      this.delays.setDelay(inbox.whole(Wire.Delay.Stream, MAX_STREAMS - 1), whole + fraction);
    } else if (inbox.is(TableCommand.Converters, Wire.Converters.Count)) {
      this.noiseLevel = inbox.get(Wire.Converters.Noise);
      this.noise.seed(<u32>inbox.get(Wire.Converters.Seed));
      this.clip = inbox.get(Wire.Converters.ClipLevel);
    } else if (inbox.isAtLeast(TableCommand.Tap, Wire.Tap.Count)) {
      this.tapFrames = max(inbox.whole(Wire.Tap.Frames, 10_000), 2);
      this.tapElapsed = 0;
      this.plate.aimTap(inbox.address(Wire.Tap.Count), inbox.tailLength(Wire.Tap.Count));
    } else if (inbox.is(TableCommand.Amplifier, Wire.Amplifier.Count)) {
      const gain = bounded(inbox.get(Wire.Amplifier.Gain), 0, 1e4);
      this.amplifier.turnTo(gain, inbox.whole(Wire.Amplifier.Frames, LONGEST_GLIDE));
    } else if (inbox.is(TableCommand.Distortion, Wire.Distortion.Count)) {
      const square = bounded(inbox.get(Wire.Distortion.Square), 0, 10);
      this.amplifier.distort(square, bounded(inbox.get(Wire.Distortion.Cube), 0, 10));
    } else if (inbox.is(TableCommand.Hum, Wire.Hum.Count)) {
      this.hum.pitch = bounded(inbox.get(Wire.Hum.Pitch), 0, 0.5);
      this.hum.level = bounded(inbox.get(Wire.Hum.Level), 0, 1);
    } else if (inbox.is(TableCommand.Clocks, Wire.Clocks.Count)) {
      this.delays.creep = tamed(inbox.get(Wire.Clocks.Difference), 0.01);
    }
  }

  /** Fills `captured` for the block that is about to be played. */
  capture(frames: i32): void {
    this.delays.read(this.captured, this.plate.sinks, frames);
    this.hum.render(frames);
    for (let c = 0; c < this.plate.sinks; c++) {
      const block = channel(this.captured, c);
      for (let i = 0; i < frames; i++) {
        const unwanted = get(this.hum.block, i) + this.noiseLevel * this.noise.gaussian();
        set(block, i, bounded(get(block, i) + unwanted, -this.clip, this.clip));
      }
    }
  }

  play(frames: i32): void {
    this.renderTap(frames);
    this.amplifier.process(this.played, this.plate.sources, frames);
    this.plate.process(this.played, this.tap, this.heard, frames);
    this.air.mix(this.played, this.airborne, frames);
    for (let c = 0; c < this.plate.sinks; c++) {
      addScaled(channel(this.heard, c), channel(this.airborne, c), 1, frames);
    }
    this.delays.write(this.heard, this.plate.sinks, frames);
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
