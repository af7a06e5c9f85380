// What the spectra of the input and the output say about a sound. They are taken only when asked for,
// and in steps, so that a short block gets no more than one.

import { Fft } from '../../dsp/fft';
import { allocate, channel, clear, dot, energy, get, multiply, set } from '../../dsp/memory';

const MAX_TONES = 3;
const WINDOW_SECONDS = 0.06;
/** A Hann window spreads a tone over this many bins on each side. */
const SPREAD = 2;
/** The least share of the power that counts as a tone. */
const AUDIBLE: f32 = 0.1;
/** The input is compared with this many spectra of the output, as the round trip is not known. */
const KEPT = 4;
const FRAMES_PER_STEP = 32;

enum Step {
  TransformInput,
  WeighInput,
  TransformOutput,
  Compare,
  FindTones,
  Done,
}

/** The last frames of a bus, mixed to one signal. */
export class Recent {
  /** Each frame is kept twice, so that all of them can be read in one run. */
  private samples: usize;
  private position: i32 = 0;

  constructor(private size: i32) {
    this.samples = allocate(size * 8);
  }

  get oldest(): usize {
    return this.samples + this.position * 4;
  }

  add(bus: usize, lanes: i32, frames: i32): void {
    for (let i = 0; i < frames; i++) {
      // With equal weights, a mode that is antisymmetric on the table would cancel.
      let sum: f32 = 0;
      for (let lane = 0; lane < lanes; lane++) sum = 0.7 * sum + get(channel(bus, lane), i);
      const at = (this.position + i) & (this.size - 1);
      set(this.samples, at, sum);
      set(this.samples, at + this.size, sum);
    }
    this.position = (this.position + frames) & (this.size - 1);
  }
}

export class Spectra {
  input: Recent;
  output: Recent;
  /** The input's strongest tones in Hz, and their share of its power. With none, the first is its peak. */
  toneCount: i32 = 0;
  frequencies: StaticArray<f64> = new StaticArray<f64>(MAX_TONES);
  tonality: f32 = 0;
  /** How many Hz the input's power would fill if it were even. */
  bandwidth: f64 = 0;
  /** The cosine between the input's amplitude spectrum and the output's: 1 if they have one shape. */
  likeness: f32 = 0;
  private step: i32 = Step.Done;
  private size: i32;
  private fft: Fft;
  private window: usize;
  private spectrum: usize;
  /** Amplitudes in the transform's own order, each scaled to a sum of squares of 1. */
  private heard: usize;
  private played: usize;
  private playedCount: i32 = 0;
  private newest: i32 = 0;
  /** For the lower half of the bins, in order: their places in the transform, and their shares. */
  private places: StaticArray<i32>;
  private powers: usize;

  constructor(private sampleRate: f64) {
    const size = 1 << (<i32>Math.ceil(Math.log2(WINDOW_SECONDS * sampleRate)));
    this.size = size;
    this.input = new Recent(size);
    this.output = new Recent(size);
    this.fft = new Fft(size);
    this.window = allocate(size * 4);
    this.spectrum = allocate(size * 8);
    this.heard = allocate(size * 4);
    this.played = allocate(KEPT * size * 4);
    this.powers = allocate(size * 4);
    this.places = new StaticArray<i32>(size);
    // A delay of one frame turns each bin by its own number of steps.
    set(this.spectrum, 1, 1);
    this.fft.forward(this.spectrum);
    for (let i = 0; i < size; i++) {
      const turn = Math.atan2(-get(this.spectrum, size + i), get(this.spectrum, i)) / (2 * Math.PI);
      this.places[(<i32>Math.round(turn * size)) & (size - 1)] = i;
      set(this.window, i, <f32>(1 - Math.cos((2 * Math.PI * i) / size)));
    }
  }

  /** The results are there within a hop. */
  request(): void {
    if (this.step == Step.Done) this.step = 0;
  }

  forget(): void {
    this.step = Step.Done;
    this.playedCount = 0;
    this.tonality = this.likeness = 0;
  }

  /** Call in every block. */
  work(frames: i32): void {
    for (; frames > 0 && this.step != Step.Done; frames -= FRAMES_PER_STEP) {
      const step = this.step++;
      if (step == Step.TransformInput) this.transform(this.input);
      else if (step == Step.WeighInput) this.weighInput();
      else if (step == Step.TransformOutput) this.transform(this.output);
      else if (step == Step.Compare) this.compare();
      else this.findTones();
    }
  }

  private transform(signal: Recent): void {
    multiply(this.spectrum, this.window, signal.oldest, this.size);
    clear(this.spectrum + this.size * 4, this.size);
    this.fft.forward(this.spectrum);
  }

  private storeAmplitudes(to: usize): void {
    const bytes = <usize>this.size * 4;
    const scale = f32x4.splat(1 / sqrt<f32>(energy(this.spectrum, 2 * this.size) + 1e-30));
    for (let at: usize = 0; at < bytes; at += 16) {
      const re = f32x4.mul(v128.load(this.spectrum + at), scale);
      const im = f32x4.mul(v128.load(this.spectrum + at + bytes), scale);
      // The floor keeps later products from turning denormal.
      const power = f32x4.add(f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)), f32x4.splat(1e-14));
      v128.store(to + at, f32x4.sqrt(power));
    }
  }

  private weighInput(): void {
    this.storeAmplitudes(this.heard);
    const half = this.size / 2;
    for (let k = 0; k < half; k++) {
      const amplitude = get(this.heard, this.places[k]);
      // The other half of the spectrum is a mirror image.
      set(this.powers, k, 2 * amplitude * amplitude);
    }
    this.bandwidth = this.sampleRate / this.size / energy(this.powers, half);
  }

  private compare(): void {
    this.newest = this.playedCount < KEPT ? this.playedCount++ : (this.newest + 1) % KEPT;
    const bytes = <usize>this.size * 4;
    this.storeAmplitudes(this.played + <usize>this.newest * bytes);
    this.likeness = 0;
    for (let i = 0; i < this.playedCount; i++) {
      const played = this.played + <usize>i * bytes;
      this.likeness = max(this.likeness, dot(this.heard, played, this.size));
    }
  }

  private findTones(): void {
    const powers = this.powers;
    this.tonality = 0;
    for (this.toneCount = 0; this.toneCount < MAX_TONES; this.toneCount++) {
      let top = SPREAD;
      let highest: f32 = 0;
      for (let k = SPREAD; k < this.size / 2; k++) {
        if (get(powers, k) <= highest) continue;
        highest = get(powers, k);
        top = k;
      }
      let power: f32 = 0;
      let moment: f32 = 0;
      for (let k = top - SPREAD; k <= top + SPREAD; k++) {
        power += get(powers, k);
        moment += <f32>k * get(powers, k);
        set(powers, k, 0);
      }
      if (power > 0)
        this.frequencies[this.toneCount] = (<f64>(moment / power) * this.sampleRate) / this.size;
      if (!(power > AUDIBLE)) break;
      this.tonality += power;
    }
  }
}
