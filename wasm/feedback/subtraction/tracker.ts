// Finds each stream's round trip: the delay at which the predicted feedback best explains the input.
// It tries every delay at once, by cross-correlation, with the stream's two channels as the real and
// imaginary parts of one signal. A search is cut into steps of a few microseconds, so that no period is
// much dearer than another.

import { Fft, productIm, productRe } from '../../dsp/fft';
import { allocate, clear, energy, get } from '../../dsp/memory';
import { Lock, MAX_BLOCK, MAX_DELAY, MAX_STREAMS, MIN_DELAY } from '../../protocol/engine';
import { EMPHASIS, emphasise, Match, WINDOW } from './match';
import { Paths } from './paths';
import { Predictor } from './predictor';
import { Stream } from './stream';

const SIZE = 1 << 14;
const IMAGINARY: usize = SIZE * 4;
/** The frames, bins or delays of one step. */
const CHUNK = 1024;
const CHUNKS = SIZE / CHUNK;
/** Costs are listed from the longest delay down, with one more at each end to show a valley there. */
const LONGEST = MAX_DELAY + 1;
/** A measurement may have taken a converter's ringing for the start of a path, some frames early. */
const SHORTEST = MIN_DELAY - 4;
const DELAYS = LONGEST - SHORTEST + 2;
const SPAN = DELAYS + WINDOW - 1;
/** The pace: a search takes 30 ms, or 12 ms while a delay is in doubt. */
const FRAMES_A_STEP = 20;
const URGENT_FRAMES_A_STEP = 8;
const REFINEMENTS = 5;
/** Differences below this share of the signals' energy are the transform's rounding. */
const ROUNDING: f32 = 4e-6;

const raw = allocate((CHUNK + EMPHASIS) * 4);

enum Task {
  Gather,
  Transform,
  Correlate,
  TransformBack,
  Compare,
  Refine,
}

export class Tracker {
  private fft: Fft = new Fft(SIZE);
  private input: usize = allocate(SIZE * 8);
  private predicted: usize = allocate(SIZE * 8);
  /** Of each predicted frame. */
  private powers: usize = allocate(SIZE * 4);
  private match: Match;
  private index: i32 = 0;
  private task: Task = Task.Gather;
  private step: i32 = 0;
  private framesOwed: i32 = 0;
  private predictedEnergy: f32 = 0;
  // The comparison so far: the sum of both energies, the last two costs, and the deepest valley.
  private energies: f64 = 0;
  private cost: f32 = 0;
  private costBefore: f32 = 0;
  private lowest: f32 = 0;
  private valley: f64 = 0;

  constructor(
    private paths: Paths,
    private predictor: Predictor,
    private streams: StaticArray<Stream>,
  ) {
    this.match = new Match(paths);
  }

  restart(): void {
    this.begin(Task.Gather);
  }

  /** Call after each period has been played. */
  advance(frames: i32): void {
    if (this.predictor.age * MAX_BLOCK < WINDOW + EMPHASIS) return;
    let pace = FRAMES_A_STEP;
    for (let s = 0; s < MAX_STREAMS; s++)
      if (this.streams[s].isInDoubt) pace = URGENT_FRAMES_A_STEP;
    for (this.framesOwed += frames; this.framesOwed >= pace; this.framesOwed -= pace) this.work();
  }

  private begin(task: Task): void {
    this.task = task;
    this.step = 0;
  }

  private work(): void {
    const step = this.step++;
    const passes = this.fft.passes;
    if (this.task == Task.Gather) {
      if (step == 0) this.takeInput();
      this.gather(2 * step);
      this.gather(2 * step + 1);
      if (this.step < CHUNKS / 2) return;
      if (this.predictedEnergy > 1e-13 && this.match.input > 0) return this.begin(Task.Transform);
      // Nothing was played. Looking again at once would cost as much as searching.
      this.framesOwed -= WINDOW / 2;
      this.begin(Task.Gather);
    } else if (this.task == Task.Transform) {
      this.fft.forwardPass(step < passes ? this.input : this.predicted, step % passes);
      if (this.step == 2 * passes) this.begin(Task.Correlate);
    } else if (this.task == Task.Correlate) {
      this.correlate();
      this.begin(Task.TransformBack);
    } else if (this.task == Task.TransformBack) {
      this.fft.inversePass(this.predicted, step);
      if (this.step == passes) this.begin(Task.Compare);
    } else if (this.task == Task.Compare) {
      this.compare(step * CHUNK);
      if (this.step * CHUNK >= DELAYS) this.begin(Task.Refine);
    } else if (this.refine(step)) {
      this.streams[this.index].consider(this.match);
      this.begin(Task.Gather);
    }
  }

  /** Turns to the next stream. */
  private takeInput(): void {
    for (let tries = 0; tries < MAX_STREAMS; tries++) {
      this.index = (this.index + 1) % MAX_STREAMS;
      if (this.streams[this.index].lock != Lock.Off) break;
    }
    const match = this.match;
    // The prediction is known up to the last whole block.
    match.time = this.predictor.now & ~(MAX_BLOCK - 1);
    match.input = this.predictedEnergy = 0;
    for (let side = 0; side < 2; side++) {
      const pickup = this.paths.pickups[2 * this.index + side];
      const input = this.input + <usize>side * IMAGINARY;
      pickup.captured.read(match.time - WINDOW - EMPHASIS, raw, WINDOW + EMPHASIS);
      if (pickup.pathCount > 0) emphasise(input, raw, WINDOW);
      else clear(input, WINDOW);
      match.input += energy(input, WINDOW);
    }
  }

  private gather(chunk: i32): void {
    const first = chunk * CHUNK;
    const offset = <usize>first * 4;
    for (let side = 0; side < 2; side++) {
      const pickup = this.paths.pickups[2 * this.index + side];
      const at = offset + <usize>side * IMAGINARY;
      const count = pickup.pathCount > 0 ? min(CHUNK, SPAN - first) : 0;
      const start = this.match.time - WINDOW - EMPHASIS - LONGEST + first;
      pickup.predicted.read(start, raw, count + EMPHASIS);
      emphasise(this.predicted + at, raw, count);
      clear(this.predicted + at + count * 4, CHUNK - count);
      if (first >= WINDOW) clear(this.input + at, CHUNK);
      this.predictedEnergy += energy(this.predicted + at, count);
    }
    for (let at = offset; at < offset + CHUNK * 4; at += 16) {
      const re = v128.load(this.predicted + at),
        im = v128.load(this.predicted + at, IMAGINARY);
      v128.store(this.powers + at, f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
    }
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
  }

  /** |input − predicted|² = |input|² + |predicted|² − 2·correlation */
  private compare(first: i32): void {
    const match = this.match;
    const powers = this.powers;
    if (first == 0) {
      this.energies =
        match.input + ROUNDING * (match.input + sqrt(match.input * this.predictedEnergy));
      for (let i = 0; i < WINDOW; i++) this.energies += get(powers, i);
      this.cost = this.costBefore = -f32.MAX_VALUE;
      this.lowest = match.runnerUp = match.input;
      this.valley = 0;
    }
    let energies = this.energies;
    let before = this.costBefore,
      middle = this.cost;
    for (let i = first, end = min(first + CHUNK, DELAYS); i < end; i++) {
      const after = <f32>(energies - (2.0 / SIZE) * get(this.predicted, i));
      energies += <f64>get(powers, i + WINDOW) - get(powers, i);
      // A valley's bottom lies below its lowest cost by less than a quarter of the gap between its sides.
      const mayCount = middle - <f32>0.25 * abs(before - after) < match.runnerUp;
      if (mayCount && middle < before && middle <= after) this.rank(i - 1, before, middle, after);
      before = middle;
      middle = after;
    }
    this.energies = energies;
    this.costBefore = before;
    this.cost = middle;
  }

  /** Fits a parabola to a valley. At high frequencies a valley is a cosine, and so deeper than that. */
  private rank(index: i32, before: f32, middle: f32, after: f32): void {
    const match = this.match;
    const curvature = before - middle + (after - middle);
    const offset = (before - after) / (2 * curvature);
    const deepening: f32 = 1 + min((<f32>0.14 * curvature) / match.input, 0.5);
    const bottom = middle - (deepening * curvature * offset * offset) / 2;
    match.runnerUp = min(match.runnerUp, max(bottom, this.lowest));
    if (bottom >= this.lowest) return;
    this.lowest = bottom;
    this.valley = <f64>(LONGEST - index) - offset;
  }

  /** Tries the stream's own delay exactly, and then descends the deepest valley. Returns whether it is done. */
  private refine(step: i32): bool {
    const match = this.match;
    // This is dearer than the other steps.
    this.framesOwed -= FRAMES_A_STEP;
    if (step == 0) {
      match.evaluate(this.index, this.streams[this.index].exactDelay);
      match.current = match.best;
      if (this.valley == 0) return true;
    } else {
      const next =
        step == 1 && abs(this.valley - match.delay) > 0.5 ? this.valley : match.delay + match.step;
      match.evaluate(this.index, min(max(next, SHORTEST - 0.49), MAX_DELAY + 0.49));
    }
    const arrived = step > 0 || abs(this.valley - match.delay) <= 0.5;
    return step == REFINEMENTS || (arrived && abs(match.step) < 3 * match.doubt);
  }
}
