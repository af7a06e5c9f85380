import { limiting } from './limiting';
import { allocate, BLOCK_BYTES, bounded, channel, clear, get, set } from './memory';
import { CEILING, MAX_CHANNELS } from './protocol';

/** All the delay that the engine adds. */
const LOOKAHEAD_SECONDS = 0.00075;
/** Holding the gain for a period of a low tone keeps it from following the waveform. */
const HOLD_SECONDS = 0.015;
const RELEASE_SECONDS = 0.08;

const LIMIT = <f32>CEILING;

/**
 * A look-ahead limiter with one gain for all channels. The gain is a moving average of values that
 * are each low enough for the delayed sample, so it is smooth and never too high.
 */
export class Limiter {
  gain: f32 = 1;
  private length: i32;
  private position: i32 = 0;
  private delays: usize;
  private history: usize;
  private historySum: f64;
  private gains: usize = allocate(BLOCK_BYTES);
  private holdFrames: i32;
  private holdLeft: i32 = 0;
  /** The highest peak in this hold period, and in the one before. */
  private highest: f32 = 0;
  private highestBefore: f32 = 0;
  private envelope: f64 = 1;
  private release: f64;

  constructor(sampleRate: f64) {
    const length = <i32>(LOOKAHEAD_SECONDS * sampleRate) + 1;
    this.length = length;
    this.delays = allocate(MAX_CHANNELS * length * 4);
    this.history = allocate(length * 4);
    this.historySum = length;
    this.holdFrames = <i32>(HOLD_SECONDS * sampleRate);
    this.release = 1 - Math.exp(-1 / (RELEASE_SECONDS * sampleRate));
    for (let i = 0; i < length; i++) set(this.history, i, 1);
  }

  /** In place. */
  process(bus: usize, channels: i32, frames: i32): void {
    const gains = this.gains;
    clear(gains, frames);
    const limit = limiting ? LIMIT : f32.MAX_VALUE;
    for (let c = 0; limiting && c < channels; c++) {
      const block = channel(bus, c);
      for (let i = 0; i < frames; i++) {
        const height = abs(get(block, i));
        if (height > get(gains, i)) set(gains, i, height);
      }
    }
    const start = this.position;
    for (let i = 0; i < frames; i++) set(gains, i, this.gainFor(get(gains, i)));
    this.gain = get(gains, frames - 1);

    for (let c = 0; c < channels; c++) {
      const block = channel(bus, c);
      const delay = this.delays + <usize>(c * this.length * 4);
      let position = start;
      for (let i = 0; i < frames; i++) {
        set(delay, position, get(block, i));
        if (++position == this.length) position = 0;
        const limited = get(delay, position) * get(gains, i);
        // The bounds only catch the last bit of rounding.
        set(block, i, isNaN(limited) ? 0 : bounded(limited, -limit, limit));
      }
    }
  }

  private gainFor(height: f32): f32 {
    if (--this.holdLeft < 0) {
      this.holdLeft = this.holdFrames;
      this.highestBefore = this.highest;
      this.highest = 0;
    }
    if (height > this.highest) this.highest = height;
    const held = this.highest > this.highestBefore ? this.highest : this.highestBefore;
    this.envelope += (1 - this.envelope) * this.release;
    if (held * this.envelope > LIMIT) this.envelope = LIMIT / held;

    const entering = <f32>this.envelope;
    this.historySum += <f64>entering - get(this.history, this.position);
    set(this.history, this.position, entering);
    if (++this.position == this.length) this.position = 0;
    return <f32>(this.historySum / this.length);
  }
}
