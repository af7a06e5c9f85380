// Follows changes of the paths. Each pickup has a copy of its paths, the candidate, which learns for a
// while and is then held still and tried on new input. It replaces the paths in use only if it predicts
// that input clearly better (the two-path scheme of Ochiai et al. 1977), so taps and scratches can spoil
// the candidate but nothing else. The pickups take turns, and the work is done a few partitions at a time.

import { addScaled, allocate, BLOCK_BYTES, clear, copy, energy } from '../../dsp/memory';
import { SECOND_HALF, SPECTRUM_BYTES, toSamples } from '../../dsp/partitions';
import { Meters } from '../../meters';
import { Lock, MAX_BLOCK, MAX_CHANNELS, MAX_PATH_TAPS, Meter } from '../../protocol/engine';
import { Fraction, REACH } from './fraction';
import { addPower, constrain, normalise, removeHum, step } from './nlms';
import { Path, Paths } from './paths';
import { Predictor } from './predictor';
import { Stream } from './stream';

const STEP_SIZE: f32 = 1.0;
/** With more than this share of the feedback left over, the error is someone touching the table. */
const TOUCHED: f32 = 1.0;
/** The usual error follows the median by this factor a visit. An error above it is cut down to it. */
const USUAL_STEP: f32 = 1.5;
/** Blocks that a candidate learns from, and blocks that it is then tried on. */
const LESSONS = 10;
const TRIALS = 8;
/** A candidate must leave less than this share of the error. */
const BETTER: f32 = 0.75;
/** The first partitions take most of each step, so they are constrained after each. */
const LEADING = 4;
const LEAST: f32 = 0.1;

/** Work is counted in products of one partition. This much is done for each frame. */
const CALM_WORK = 3;
/** The same while the candidates are winning, and the paths in use leave more than `WORTH_HURRYING`. */
const HURRIED_WORK = 16;
const WORTH_HURRYING: f32 = 1e-3;
const TRANSFORM_WORK = 6;
/** Partitions at a time. */
const GROUP = 4;

const error = allocate(SPECTRUM_BYTES);
const errorInUse = allocate(SPECTRUM_BYTES);
const captured = allocate(BLOCK_BYTES);
const power = allocate(BLOCK_BYTES);

/** What is done to all partitions of a pickup. */
enum Pass {
  None,
  Copy,
  Predict,
  Learn,
  Constrain,
  Try,
}

/** How far one pickup's candidate has come. */
class Progress {
  /** The delay that it is learning at, or 0 if it must start again from the paths in use. */
  delay: f64 = 0;
  lastBlock: i32 = 0;
  visits: i32 = 0;
  /** The error as a share of the feedback. */
  usual: f32 = TOUCHED;
  /** The trial so far: the logarithms of its error over that of the paths in use, and both errors. */
  score: f32 = 0;
  left: f32 = 0;
  leftInUse: f32 = 0;
}

export class Adaptation {
  private progress: StaticArray<Progress> = new StaticArray<Progress>(MAX_CHANNELS);
  private unshift: Fraction = new Fraction();
  private credit: i32 = 0;
  /** From 0 to 1: how often candidates have been winning lately. */
  private promise: f32 = 0;
  // The pass that is under way.
  private pass: Pass = Pass.None;
  private input: i32 = 0;
  private pathIndex: i32 = 0;
  private partition: i32 = 0;
  private block: i32 = 0;
  private feedback: f32 = 0;
  private leftInUse: f32 = 0;

  constructor(
    private paths: Paths,
    private predictor: Predictor,
    private streams: StaticArray<Stream>,
    private meters: Meters,
  ) {
    for (let c = 0; c < MAX_CHANNELS; c++) this.progress[c] = new Progress();
  }

  restart(): void {
    this.pass = Pass.None;
    this.promise = 0;
    for (let c = 0; c < MAX_CHANNELS; c++) this.progress[c].delay = 0;
  }

  /** Call after each period has been played. */
  advance(frames: i32): void {
    this.credit = min(this.credit, 0) + frames * (this.promise > 0.5 ? HURRIED_WORK : CALM_WORK);
    for (let idle = 0; this.credit > 0 && idle < MAX_CHANNELS;) {
      if (this.pass != Pass.None) this.work();
      else if (!this.visitNext()) idle++;
    }
  }

  /** Takes the newest block that has come back to the next pickup. Returns whether it can be used. */
  private visitNext(): bool {
    this.input = (this.input + 1) % MAX_CHANNELS;
    const pickup = this.paths.pickups[this.input];
    const stream = this.streams[this.input >> 1];
    const progress = this.progress[this.input];
    if (pickup.pathCount == 0 || stream.lock != Lock.Locked) return false;
    const remembered = (this.predictor.age - 3) * MAX_BLOCK;
    const block = ((this.predictor.now - stream.delay - REACH) >> 7) - 1;
    if (block == progress.lastBlock || remembered < stream.delay + MAX_PATH_TAPS) return false;
    this.block = progress.lastBlock = block;

    this.unshift.tune(-stream.fraction.value);
    this.unshift.read(pickup.captured, block * MAX_BLOCK + stream.delay, captured, MAX_BLOCK);
    pickup.predicted.read(block * MAX_BLOCK, error, MAX_BLOCK);
    this.feedback = energy(error, MAX_BLOCK);
    addScaled(error, captured, -1, MAX_BLOCK);
    removeHum(error);
    this.leftInUse = energy(error, MAX_BLOCK);
    if (!(this.leftInUse < TOUCHED * this.feedback) || this.leftInUse < 1e-14) return false;

    clear(error, 2 * MAX_BLOCK);
    clear(errorInUse, 2 * MAX_BLOCK);
    clear(power, MAX_BLOCK);
    if (progress.delay == stream.exactDelay)
      this.begin(progress.visits < LESSONS ? Pass.Predict : Pass.Try);
    else {
      progress.delay = stream.exactDelay;
      progress.visits = 0;
      this.begin(Pass.Copy);
    }
    return true;
  }

  private begin(pass: Pass): void {
    this.pass = pass;
    this.pathIndex = this.partition = 0;
  }

  private work(): void {
    const pickup = this.paths.pickups[this.input];
    const path = this.paths.all[pickup.firstPath + this.pathIndex];
    const end = min(this.partition + GROUP, path.partitions);
    this.credit -= this.workOn(path, this.partition, end);
    this.partition = end % path.partitions;
    if (this.partition > 0 || ++this.pathIndex < pickup.pathCount) return;
    const pass = this.pass;
    this.pass = Pass.None;
    if (pass == Pass.Predict) this.prepareStep();
    else if (pass == Pass.Try) this.judge();
    else if (pass == Pass.Learn && ++this.progress[this.input].visits == LESSONS)
      this.begin(Pass.Constrain);
  }

  /** Returns the work that it took. */
  private workOn(path: Path, first: i32, end: i32): i32 {
    const pass = this.pass;
    const inUse = path.weights(end);
    let work = 0;
    if (pass == Pass.Predict || pass == Pass.Try) {
      path.played.convolve(path.candidate, first, end, this.block, error);
      if (pass == Pass.Try) path.played.convolve(inUse, first, end, this.block, errorInUse);
      work += end - first;
    }
    for (let p = first; p < end; p++, work++) {
      const offset = <usize>p * SPECTRUM_BYTES;
      const weights = path.candidate + offset;
      const x = path.played.at(this.block - p);
      // A response dies away, so its late partitions get less.
      const least = (LEAST * path.size) / (1 + <f32>(p * p) / 16);
      if (pass == Pass.Copy) copy(weights, inUse + offset, 2 * MAX_BLOCK);
      else if (pass == Pass.Predict) addPower(power, weights, x, least);
      else if (pass == Pass.Learn) step(weights, x, error, least);
      if (pass == Pass.Constrain || (pass == Pass.Learn && p < LEADING)) {
        constrain(weights);
        work += 2 * TRANSFORM_WORK;
      }
    }
    return work;
  }

  /** In place, from the spectrum of a prediction to its error. Returns the error's energy. */
  private toError(prediction: usize): f32 {
    this.credit -= 2 * TRANSFORM_WORK;
    toSamples(prediction);
    addScaled(prediction + SECOND_HALF, captured, -1, MAX_BLOCK);
    removeHum(prediction + SECOND_HALF);
    return energy(prediction + SECOND_HALF, MAX_BLOCK) + 1e-20;
  }

  private prepareStep(): void {
    const progress = this.progress[this.input];
    const left = this.toError(error);
    const share = left / this.feedback + 1e-12;
    const winning =
      left < BETTER * this.leftInUse && this.leftInUse > WORTH_HURRYING * this.feedback;
    this.promise += ((winning ? <f32>1.25 : 0) - this.promise) / 16;
    progress.usual = min(
      progress.usual * (share > progress.usual ? USUAL_STEP : 1 / USUAL_STEP),
      TOUCHED,
    );
    normalise(error, power, STEP_SIZE * min(progress.usual / share, 1));
    this.begin(Pass.Learn);
  }

  private judge(): void {
    const progress = this.progress[this.input];
    if (progress.visits == LESSONS) progress.score = progress.left = progress.leftInUse = 0;
    const left = this.toError(error),
      leftInUse = this.toError(errorInUse);
    // A block is shorter than a low mode's period, so single ratios scatter widely: take their logarithms.
    progress.score += Mathf.log(left / leftInUse);
    progress.left += left;
    progress.leftInUse += leftInUse;
    if (++progress.visits < LESSONS + TRIALS) return;
    progress.visits = 0;
    const ratio = max(Mathf.exp(progress.score / <f32>TRIALS), progress.left / progress.leftInUse);
    if (ratio < BETTER) {
      this.paths.pickups[this.input].adopt();
      this.meters.count(Meter.Adoptions);
    }
    // One that is only a little better goes on learning.
    if (ratio < BETTER || !(ratio < 1)) this.begin(Pass.Copy);
  }
}
