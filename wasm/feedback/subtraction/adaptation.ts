// Follows slow changes of the paths, by partitioned frequency-domain NLMS on a copy: the candidate.
// It replaces the paths in use only after it has predicted new input clearly better (the two-path
// scheme of Ochiai et al. 1977), so taps and scratches can spoil the candidate but nothing else.

import { productIm, productRe } from '../../dsp/fft';
import { addScaled, allocate, BLOCK_BYTES, clear, energy, get, set } from '../../dsp/memory';
import { SECOND_HALF, SPECTRUM_BYTES, toSamples, toSpectrum } from '../../dsp/partitions';
import { MAX_BLOCK } from '../../protocol/engine';
import { Paths, Pickup } from './paths';

const STEP_SIZE: f32 = 0.7;
/** Bins with less than this share of the mean power learn more slowly: their error is mostly noise. */
const REGULARISATION: f32 = 0.02;
/** With more than this share of the feedback left over, the error is someone touching the table. */
const TOUCHED: f32 = 0.25;
/** The usual error follows the median by this factor a visit. An error above it is cut down to it. */
const USUAL_STEP: f32 = 1.2;
const VISITS_TO_JUDGE = 24;
/** A candidate must leave less than this share of the error. */
const BETTER: f32 = 0.7;

const error = allocate(SPECTRUM_BYTES);
const captured = allocate(BLOCK_BYTES);
const inUse = allocate(BLOCK_BYTES);
const power = allocate(BLOCK_BYTES);

/** A response dies away, so its late partitions get a smaller share of each step. */
function shareOf(partition: i32): f32 {
  return 1 / (1 + <f32>(partition * partition) / 16);
}

/** Learns one pickup's candidate. */
export class Adaptation {
  /** The delay that the candidate is learning at, or 0 if none is. */
  private delay: i32 = 0;
  private visits: i32 = 0;
  private score: f32 = 0;
  private usual: f32 = TOUCHED;
  private turn: i32 = 0;

  constructor(
    private paths: Paths,
    private pickup: Pickup,
  ) {}

  abandon(): void {
    this.delay = 0;
  }

  /** Learns from the newest block that has come back by `now`. */
  visit(now: i32, delay: i32): void {
    const paths = this.paths,
      pickup = this.pickup;
    const block = ((now - delay) >> 7) - 1;
    pickup.captured.read(block * MAX_BLOCK + delay, captured, MAX_BLOCK);
    pickup.predicted.read(block * MAX_BLOCK, inUse, MAX_BLOCK);
    const feedback = energy(inUse, MAX_BLOCK);
    addScaled(inUse, captured, -1, MAX_BLOCK);
    const left = energy(inUse, MAX_BLOCK);
    if (!(left < TOUCHED * feedback) || left < 1e-14) return;

    if (delay != this.delay) {
      this.copyPaths(pickup.candidatePool, pickup.pool);
      this.delay = delay;
      this.score = 0;
      this.visits = 0;
    }
    clear(error, 2 * MAX_BLOCK);
    for (let i = 0; i < pickup.pathCount; i++) {
      const path = paths.all[pickup.firstPath + i];
      path.played.convolve(path.candidate, 0, path.partitions, block, error);
    }
    toSamples(error);
    addScaled(error + SECOND_HALF, captured, -1, MAX_BLOCK);
    const candidateLeft = energy(error + SECOND_HALF, MAX_BLOCK);
    if (!this.judge(candidateLeft / left)) return;

    const share = candidateLeft / feedback + 1e-12;
    this.usual = share > this.usual ? this.usual * USUAL_STEP : this.usual / USUAL_STEP;
    this.learn(block, STEP_SIZE * min(this.usual / share, 1));
  }

  /** Takes the candidate's error over that of the paths in use. Returns whether to keep it. */
  private judge(ratio: f32): bool {
    // A block is shorter than a low mode's period, so single ratios scatter widely: take their logarithms.
    this.score += Mathf.log(ratio + 1e-6);
    if (++this.visits < VISITS_TO_JUDGE) return true;
    const mean = Mathf.exp(this.score / <f32>this.visits);
    this.score = 0;
    this.visits = 0;
    if (mean < BETTER && ratio < BETTER) {
      this.copyPaths(this.pickup.pool, this.pickup.candidatePool);
    } else if (!(mean < 1)) this.abandon();
    return this.delay != 0;
  }

  private copyPaths(to: usize, from: usize): void {
    for (let i = 0; i < this.pickup.pathCount; i++) {
      const path = this.paths.all[this.pickup.firstPath + i];
      memory.copy(to + path.offset, from + path.offset, <usize>path.partitions * SPECTRUM_BYTES);
    }
  }

  private learn(block: i32, stepSize: f32): void {
    const pickup = this.pickup;
    clear(error, MAX_BLOCK);
    toSpectrum(error);
    this.sumPower(block);
    let total: f32 = 1e-20;
    for (let bin = 0; bin < MAX_BLOCK; bin++) total += get(power, bin);
    for (let bin = 0; bin < MAX_BLOCK; bin++) {
      // `error` holds prediction minus input, hence the sign.
      const scale = -stepSize / (get(power, bin) + (REGULARISATION * total) / <f32>MAX_BLOCK);
      set(error, bin, get(error, bin) * scale);
      set(error, MAX_BLOCK + bin, get(error, MAX_BLOCK + bin) * scale);
    }

    this.turn = (this.turn + 1) & 0xffff;
    for (let i = 0; i < pickup.pathCount; i++) {
      const path = this.paths.all[pickup.firstPath + i];
      const partitions = path.partitions;
      const weights = path.candidate;
      for (let p = 0; p < partitions; p++) {
        step(weights + <usize>p * SPECTRUM_BYTES, path.played.at(block - p), shareOf(p));
      }
      constrain(weights + <usize>(this.turn % partitions) * SPECTRUM_BYTES);
      constrain(weights + <usize>(this.turn % min(partitions, 4)) * SPECTRUM_BYTES);
    }
  }

  private sumPower(block: i32): void {
    clear(power, MAX_BLOCK);
    for (let i = 0; i < this.pickup.pathCount; i++) {
      const path = this.paths.all[this.pickup.firstPath + i];
      for (let p = 0; p < path.partitions; p++) {
        const x = path.played.at(block - p);
        const share = f32x4.splat(shareOf(p));
        for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
          const re = v128.load(x + at),
            im = v128.load(x + at, SECOND_HALF);
          const square = f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
          v128.store(power + at, f32x4.add(v128.load(power + at), f32x4.mul(share, square)));
        }
      }
    }
  }
}

/** weights += share · conj(x) · error */
function step(weights: usize, x: usize, share: f32): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 16) {
    const xRe = f32x4.mul(v128.load(x + at), f32x4.splat(share));
    const xIm = f32x4.mul(v128.load(x + at, SECOND_HALF), f32x4.splat(-share));
    const eRe = v128.load(error + at),
      eIm = v128.load(error + at, SECOND_HALF);
    const w = weights + at;
    v128.store(w, f32x4.add(v128.load(w), productRe(xRe, xIm, eRe, eIm)));
    v128.store(w, f32x4.add(v128.load(w, SECOND_HALF), productIm(xRe, xIm, eRe, eIm)), SECOND_HALF);
  }
}

/** Cuts a partition back to one block of taps. Taking turns at this is enough, and far cheaper. */
function constrain(weights: usize): void {
  toSamples(weights);
  clear(weights + SECOND_HALF, MAX_BLOCK);
  toSpectrum(weights);
}
