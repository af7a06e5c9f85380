import { CEILING, MAX_BLOCK, MAX_CHANNELS } from '../protocol/engine';
import { lagShare } from './glide';
import { allocate, BLOCK_BYTES, channel, clear, copy, get, multiply, peak, set } from './memory';
import { tameBlock } from './memory';

/** All the delay that the engine adds, unless `Setting.Lookahead` changes it. */
export const LOOKAHEAD_SECONDS = 0.00075;
/** Holding the gain for a period of a low tone keeps it from following the waveform. */
const HOLD_SECONDS = 0.015;
const RELEASE_SECONDS = 0.08;

const LIMIT = <f32>CEILING;

/** Whether the input clip, the voices' overload bleed and the limiter act. See `Setting.Limiting`. */
export let limiting = true;

export function setLimiting(on: bool): void {
  limiting = on;
}

/**
 * A look-ahead limiter with one gain for all channels. The gain is a moving average of values that
 * are each low enough for the delayed sample, so it is smooth and never too high.
 */
export class Limiter {
  gain: f32 = 1;
  /** The look-ahead in frames, plus one. */
  private length: i32 = 0;
  private longest: i32;
  private position: i32 = 0;
  private delays: usize;
  private history: usize;
  private historySum: f64 = 0;
  private gains: usize = allocate(BLOCK_BYTES);
  private holdFrames: i32;
  private holdLeft: i32 = 0;
  /** The highest peak in this hold period, and in the one before. */
  private highest: f32 = 0;
  private highestBefore: f32 = 0;
  private envelope: f64 = 1;
  private release: f64;
  /** How long the envelope has been at 1. */
  private restingFrames: i32 = 0;

  constructor(sampleRate: f64) {
    const usual = <i32>(LOOKAHEAD_SECONDS * sampleRate);
    const longest = max(usual, MAX_BLOCK) + 1;
    this.longest = longest;
    this.delays = allocate(<usize>MAX_CHANNELS * (<usize>longest * 4 + BLOCK_BYTES));
    this.history = allocate(longest * 4);
    this.holdFrames = <i32>(HOLD_SECONDS * sampleRate);
    this.release = lagShare(RELEASE_SECONDS, sampleRate);
    this.lookAhead(usual);
  }

  /** A change drops the samples that are waiting, since their gains were worked out for another length. */
  lookAhead(frames: i32): void {
    const length = min(frames + 1, this.longest);
    if (length == this.length) return;
    this.length = length;
    this.position = 0;
    const gain = <f32>this.envelope;
    this.historySum = <f64>gain * length;
    this.restingFrames = gain == 1 ? length : 0;
    for (let i = 0; i < length; i++) set(this.history, i, gain);
    clear(this.delays, MAX_CHANNELS * (length + MAX_BLOCK));
  }

  /** In place. */
  process(bus: usize, channels: i32, frames: i32): void {
    let acting = this.restingFrames < this.length;
    for (let c = 0; limiting && c < channels; c++) {
      if (!(peak(channel(bus, c), frames) <= LIMIT)) acting = true;
    }
    if (acting) this.findGains(bus, channels, frames);
    else this.rest(frames);

    const delayBytes = <usize>(this.length - 1) * 4;
    for (let c = 0; c < channels; c++) {
      const block = channel(bus, c);
      const line = this.delays + <usize>c * (delayBytes + BLOCK_BYTES);
      copy(line + delayBytes, block, frames);
      if (acting) multiply(block, line, this.gains, frames);
      else copy(block, line, frames);
      copy(line, line + frames * 4, this.length - 1);
      // This only catches NaN and the last bit of rounding.
      tameBlock(block, limiting ? LIMIT : f32.MAX_VALUE, frames);
    }
  }

  /** Nothing is too high, so nothing needs holding. The hold's clock still runs. */
  private rest(frames: i32): void {
    this.highest = this.highestBefore = 0;
    this.holdLeft -= frames;
    while (this.holdLeft < 0) this.holdLeft += this.holdFrames + 1;
  }

  private findGains(bus: usize, channels: i32, frames: i32): void {
    const gains = this.gains;
    clear(gains, frames);
    for (let c = 0; c < channels; c++) {
      const block = channel(bus, c);
      for (let i = 0; i < frames; i++) {
        const height = abs(get(block, i));
        if (height > get(gains, i)) set(gains, i, height);
      }
    }
    for (let i = 0; i < frames; i++) set(gains, i, this.gainFor(get(gains, i)));
    this.gain = get(gains, frames - 1);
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
    this.restingFrames = entering == 1 ? this.restingFrames + 1 : 0;
    this.historySum += <f64>entering - get(this.history, this.position);
    set(this.history, this.position, entering);
    if (++this.position == this.length) this.position = 0;
    return <f32>(this.historySum / this.length);
  }
}
