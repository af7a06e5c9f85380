// The virtual sound card's round trips. Each stream has its own, which need not be a whole number of
// frames, and which creeps when the inputs and the outputs follow different clocks.

import { allocate, channel, clear, get, set } from '../dsp/memory';
import { MAX_CHANNELS, MAX_STREAMS } from '../protocol/engine';
import { MAX_TABLE_DELAY, TABLE_PRE_RINGING } from '../protocol/table';

const LINE_FRAMES = 1 << 14;
/** A windowed sinc reads between the samples. Its length is a multiple of a vector's. */
const TAPS = 2 * (TABLE_PRE_RINGING + 1);
const FILTER_BYTES = TAPS * 4;
/** Filters are kept for this many fractions of a frame, and interpolated between them. */
const PHASES = 64;
/** What a buffer gains when the clocks have run it empty, or loses when they have filled it. */
const SLIP_FRAMES = 256;

export class Delays {
  /** The frames by which every round trip grows in one frame. */
  creep: f64 = 0;
  /** Each line repeats its start after its end, so that a filter never has to wrap. */
  private lines: usize = allocate(MAX_CHANNELS * (LINE_FRAMES + TAPS) * 4);
  private bandLimited: usize = designFilters(hannSinc);
  /** Duller, but it does not ring before the round trip is over. */
  private linear: usize = designFilters(triangle);
  private delays: StaticArray<f64> = new StaticArray<f64>(MAX_STREAMS);
  /** By stream, since its round trip was set. */
  private longestBlocks: StaticArray<i32> = new StaticArray<i32>(MAX_STREAMS);
  private now: i32 = 0;

  setDelay(stream: i32, frames: f64): void {
    this.delays[stream] = frames;
    this.longestBlocks[stream] = 0;
  }

  write(bus: usize, channels: i32, frames: i32): void {
    for (let c = 0; c < channels; c++) {
      const line = this.line(c);
      for (let i = 0; i < frames; i++) {
        const at = (this.now + i) & (LINE_FRAMES - 1);
        set(line, at, get(channel(bus, c), i));
        if (at < TAPS) set(line, LINE_FRAMES + at, get(line, at));
      }
    }
    this.now = (this.now + frames) & (LINE_FRAMES - 1);
  }

  /** Gives what arrives during the block that is written next. */
  read(bus: usize, channels: i32, frames: i32): void {
    for (let stream = 0; 2 * stream < channels; stream++) this.readStream(stream, bus, frames);
    if (channels & 1) clear(channel(bus, channels), frames);
  }

  private readStream(stream: i32, bus: usize, frames: i32): void {
    const block = max(this.longestBlocks[stream], frames);
    this.longestBlocks[stream] = block;
    let delay = this.delays[stream];
    if (this.creep < 0 && delay < block + TAPS) delay += SLIP_FRAMES;
    if (this.creep > 0 && delay > MAX_TABLE_DELAY) delay -= SLIP_FRAMES;
    // Nothing of this block has been played yet. So as on a real card, no round trip is shorter than
    // a block, and one that is barely longer has no room for pre-ringing.
    if (delay < block) delay += block - floor(delay);
    const filters = delay < block + TABLE_PRE_RINGING ? this.linear : this.bandLimited;

    for (let i = 0; i < frames; i++, delay += this.creep) {
      const whole = <i32>delay;
      const phase = (delay - whole) * PHASES;
      const filter = filters + <i32>phase * FILTER_BYTES;
      const share = f32x4.splat(<f32>(phase - floor(phase)));
      const oldest = ((this.now + i - whole - TAPS / 2) & (LINE_FRAMES - 1)) << 2;
      const left = this.line(2 * stream) + oldest;
      const right = this.line(2 * stream + 1) + oldest;
      let leftSums = f32x4.splat(0);
      let rightSums = f32x4.splat(0);
      for (let at = 0; at < FILTER_BYTES; at += 16) {
        const below = v128.load(filter + at);
        const step = f32x4.sub(v128.load(filter + at, FILTER_BYTES), below);
        const taps = f32x4.add(below, f32x4.mul(step, share));
        leftSums = f32x4.add(leftSums, f32x4.mul(taps, v128.load(left + at)));
        rightSums = f32x4.add(rightSums, f32x4.mul(taps, v128.load(right + at)));
      }
      set(channel(bus, 2 * stream), i, total(leftSums));
      set(channel(bus, 2 * stream + 1), i, total(rightSums));
    }
    this.delays[stream] = delay;
  }

  private line(index: i32): usize {
    return this.lines + index * (LINE_FRAMES + TAPS) * 4;
  }
}

/** A filter for each phase. Its first tap takes the oldest sample, and its taps add up to 1. */
function designFilters(shape: (frames: f64) => f64): usize {
  const filters = allocate((PHASES + 1) * FILTER_BYTES);
  for (let phase = 0; phase <= PHASES; phase++) {
    const first = <f64>(TAPS / 2) - <f64>phase / PHASES;
    let sum: f64 = 0;
    for (let tap = 0; tap < TAPS; tap++) sum += shape(first - tap);
    for (let tap = 0; tap < TAPS; tap++) {
      set(filters, phase * TAPS + tap, <f32>(shape(first - tap) / sum));
    }
  }
  return filters;
}

/** Exact at whole frames, so that a whole round trip changes no sample. */
function hannSinc(frames: f64): f64 {
  if (frames == floor(frames)) return frames == 0 ? 1 : 0;
  const angle = Math.PI * frames;
  return ((Math.sin(angle) / angle) * (1 + Math.cos((2 * angle) / TAPS))) / 2;
}

function triangle(frames: f64): f64 {
  return max(1 - abs(frames), 0);
}

function total(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}
