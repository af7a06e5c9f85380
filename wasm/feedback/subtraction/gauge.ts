// Measures how much of a stream's feedback subtraction leaves. What is left also holds mains hum, noise
// and the table's own ring after a tap. At a safe gain these are often louder than the error, so hum is
// filtered out, and the other two may only show that subtraction is better than was known, never worse.

import { addScaled, allocate, BLOCK_BYTES, energy } from '../../dsp/memory';
import { HumFilter } from './humFilter';

const WINDOW_SECONDS = 0.04;
/** What is left counts as noise up to this many times the least that it has lately been. */
const ABOVE_NOISE: f32 = 3;
/** By this factor a window, the noise is followed when it rises. */
const NOISE_RISE: f32 = 1.05;
/** A table's own ring keeps less than this share of its power from one window to the next. */
const RING_KEPT: f32 = 0.5;
/** A tap makes what is left this many times larger. The hum filter spreads that over a few windows. */
const LEAP: f32 = 8;
const ONSET_WINDOWS = 3;
const MOST_RESIDUAL: f32 = 4;

const input = allocate(BLOCK_BYTES);
const left = allocate(BLOCK_BYTES);

export class Gauge {
  /** The share of the power that subtraction left, when that could last be told. */
  residual: f32 = 1;
  /** Whether other sound hid the error then, so that the true share is smaller. */
  masked: bool = true;
  /** For each of the two channels: its input, and what is left of it. */
  private filters: StaticArray<HumFilter> = new StaticArray<HumFilter>(4);
  // The window so far.
  private frames: i32 = 0;
  private input: f32 = 0;
  private predicted: f32 = 0;
  private left: f32 = 0;
  /** What is left in a window without feedback, or 0 while that is unknown. */
  private noise: f32 = 0;
  private leftBefore: f32 = 0;
  private ringWindows: i32 = 0;

  constructor(private sampleRate: f64) {
    for (let i = 0; i < this.filters.length; i++) this.filters[i] = new HumFilter(sampleRate);
  }

  /** For a new delay or new paths. */
  restart(): void {
    for (let i = 0; i < this.filters.length; i++) this.filters[i].reset();
  }

  forgetReading(): void {
    this.residual = 1;
    this.masked = true;
  }

  /** Takes a block of one of the two channels, before subtraction. */
  takeInput(side: i32, block: usize, frames: i32): void {
    this.filters[2 * side].process(input, block, frames);
    this.input += energy(input, frames);
  }

  /** Takes the same block after subtraction. */
  takeLeft(side: i32, block: usize, frames: i32): void {
    this.filters[2 * side + 1].process(left, block, frames);
    this.left += energy(left, frames);
    addScaled(input, left, -1, frames);
    this.predicted += energy(input, frames);
  }

  /** Call once both channels have been taken. */
  advance(frames: i32): void {
    if ((this.frames += frames) < WINDOW_SECONDS * this.sampleRate) return;
    this.read();
    this.frames = 0;
    this.input = this.predicted = this.left = 0;
  }

  private read(): void {
    const left = this.left;
    if (left < this.noise) this.noise = left;
    else if (this.predicted < left) this.noise = this.noise > 0 ? this.noise * NOISE_RISE : left;

    const share = min(left / this.input, MOST_RESIDUAL);
    const ringing = this.isRinging(max(left - this.noise, this.noise / 4));
    // While taps or noise outweigh the feedback, the share says nothing about the subtraction.
    if (!(this.predicted > 0.5 * this.input)) return;
    const masked = share < 1 && (ringing || left < ABOVE_NOISE * this.noise);
    if (masked && share > this.residual) return;
    this.residual = share;
    this.masked = masked;
  }

  /** Whether what is left above the noise has leapt, as at a tap, and has fallen fast ever since. */
  private isRinging(left: f32): bool {
    if (left > LEAP * this.leftBefore) this.ringWindows = ONSET_WINDOWS;
    else if (this.ringWindows > 1) this.ringWindows--;
    else if (left > RING_KEPT * this.leftBefore) this.ringWindows = 0;
    this.leftBefore = left;
    return this.ringWindows > 0;
  }
}
