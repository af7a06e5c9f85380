// Finds each stream's round trip: the delay at which the predicted feedback best explains the input.
// It tries every delay at once, by cross-correlation, with the stream's two channels as the real and
// imaginary parts of one signal. A search is spread over four blocks, so that none is much dearer.

import { Fft, productIm, productRe } from '../../dsp/fft';
import { allocate, clear, energy, get, set } from '../../dsp/memory';
import { Lock, MAX_DELAY, MAX_STREAMS, MIN_DELAY } from '../../protocol/engine';
import { Paths } from './paths';
import { Match, Stream } from './stream';

const SIZE = 1 << 14;
const IMAGINARY: usize = SIZE * 4;
/** Frames of input that are compared. */
const WINDOW = 1024;
const DELAYS = MAX_DELAY - MIN_DELAY + 1;
const SPAN = DELAYS + WINDOW - 1;
/** Blocks between searches while every stream is locked. */
const PAUSE = 6;
/** Differences below this share of the signals' energy are the transform's rounding. */
const ROUNDING: f32 = 4e-6;

/** Takes first differences of `frames` + 1 samples, or the loudest low mode would decide alone. */
function whiten(signal: usize, frames: i32): void {
  for (let at = signal; at < signal + frames * 4; at += 16) {
    v128.store(at, f32x4.sub(v128.load(at, 4), v128.load(at)));
  }
  clear(signal + frames * 4, SIZE - frames);
}

export class Tracker {
  private fft: Fft = new Fft(SIZE);
  private input: usize = allocate(SIZE * 8);
  private predicted: usize = allocate(SIZE * 8);
  /** The power of each predicted frame, and later the cost of each delay, longest first. */
  private costs: usize = allocate(SIZE * 4);
  private match: Match = new Match();
  private predictedEnergy: f32 = 0;
  private index: i32 = 0;
  private step: i32 = 0;

  constructor(
    private paths: Paths,
    private streams: StaticArray<Stream>,
  ) {}

  restart(): void {
    this.step = 0;
  }

  /** Call once a block, when the input is known up to `now`. */
  advance(now: i32, urgent: bool): void {
    if (urgent && this.step < 0) this.step = 0;
    const step = this.step++;
    if (step == 0) {
      if (this.gather(now)) this.fft.forward(this.input);
      else this.step = -PAUSE;
    } else if (step == 1) this.fft.forward(this.predicted);
    else if (step == 2) this.correlate();
    else if (step == 3) {
      this.compare(this.streams[this.index]);
      this.step = -PAUSE;
    }
  }

  /** Takes the next stream's signals. Returns whether anything was played. */
  private gather(now: i32): bool {
    for (let tries = 0; tries < MAX_STREAMS; tries++) {
      this.index = (this.index + 1) % MAX_STREAMS;
      if (this.streams[this.index].lock != Lock.Off) break;
    }
    for (let side = 0; side < 2; side++) {
      const pickup = this.paths.pickups[2 * this.index + side];
      const input = this.input + <usize>side * IMAGINARY;
      const predicted = this.predicted + <usize>side * IMAGINARY;
      const present = pickup.pathCount > 0;
      pickup.captured.read(now - WINDOW - 1, input, WINDOW + 1);
      pickup.predicted.read(now - WINDOW - 1 - MAX_DELAY, predicted, SPAN + 1);
      whiten(input, present ? WINDOW : 0);
      whiten(predicted, present ? SPAN : 0);
    }
    for (let at: usize = 0; at < IMAGINARY; at += 16) {
      const re = v128.load(this.predicted + at),
        im = v128.load(this.predicted + at, IMAGINARY);
      v128.store(this.costs + at, f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
    }
    this.match.input = energy(this.input, WINDOW) + energy(this.input + IMAGINARY, WINDOW);
    this.predictedEnergy = energy(this.predicted, 2 * SIZE);
    return this.predictedEnergy > 1e-14 && this.match.input > 0;
  }

  private correlate(): void {
    for (let at = this.predicted, y = this.input; y < this.input + IMAGINARY; at += 16, y += 16) {
      const pRe = v128.load(at),
        pIm = v128.load(at, IMAGINARY);
      const yRe = v128.load(y),
        yIm = f32x4.neg(v128.load(y, IMAGINARY));
      v128.store(at, productRe(pRe, pIm, yRe, yIm));
      v128.store(at, productIm(pRe, pIm, yRe, yIm), IMAGINARY);
    }
    this.fft.inverse(this.predicted);
  }

  /** |input − predicted|² = |input|² + |predicted|² − 2·correlation */
  private compare(stream: Stream): void {
    const match = this.match;
    const costs = this.costs;
    const rounding = ROUNDING * (match.input + sqrt(match.input * this.predictedEnergy));
    let base = <f64>match.input + rounding;
    for (let i = 0; i < WINDOW; i++) base += get(costs, i);
    let best = 0;
    let lowest = f32.MAX_VALUE;
    for (let i = 0; i < DELAYS; i++) {
      const cost = <f32>(base - (2.0 / SIZE) * get(this.predicted, i));
      base += <f64>get(costs, i + WINDOW) - get(costs, i);
      set(costs, i, cost);
      if (cost >= lowest) continue;
      lowest = cost;
      best = i;
    }
    let runnerUp = f32.MAX_VALUE;
    for (let i = 0; i < DELAYS; i++) {
      if (get(costs, i) < runnerUp && abs(i - best) > 1) runnerUp = get(costs, i);
    }
    match.delay = MAX_DELAY - best;
    match.best = lowest;
    match.runnerUp = runnerUp;
    match.current = get(costs, MAX_DELAY - stream.delay);
    if (stream.lock != Lock.Off) stream.consider(match);
  }
}
