// Finds the gain at which the loop howls, and the frequency. A howl that grows slowly is noticed long
// after the gain that started it. So the gain is raised until it howls, then lowered until it stops,
// and the gain at which it stops is the one that counts.

import { CEILING } from '../../../wasm/protocol/engine';
import { fft, inverseFft, nextPowerOfTwo, powerOf } from '../../dsp/fft';
import { clamp, dbToGain, seededRandom, TAU } from '../../dsp/math';
import { hann, meanPower, peakOf } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import type { Calibration } from '../calibration';
import { ofKind } from '../layout';
import type { Rig } from '../rig';
import { HIGHEST_GAIN } from '../safeGain';
import type { Run } from './run';

const NOISE_HZ = [70, 12_000];
/** With an RMS level of 1. `frames` is a power of two, and the noise repeats without a seam. */
function pinkNoise(frames: number, sampleRate: number, random: () => number): Float32Array {
  const [re, im] = [new Float64Array(frames / 2 + 1), new Float64Array(frames / 2 + 1)];
  const [low, high] = NOISE_HZ.map((hz) => Math.ceil(Math.min(hz / sampleRate, 0.45) * frames));
  for (let k = low; k < high; k++) {
    const phase = TAU * random();
    re[k] = Math.cos(phase) / Math.sqrt(k);
    im[k] = Math.sin(phase) / Math.sqrt(k);
  }
  const noise = inverseFft({ re, im });
  const level = Math.sqrt(meanPower(noise));
  return Float32Array.from(noise, (sample) => sample / level);
}

/** In Hz, over all channels. */
export function strongestFrequency(channels: Float32Array[], sampleRate: number): number {
  const size = nextPowerOfTwo(channels[0].length);
  const total = new Float64Array(size / 2 + 1);
  for (const samples of channels) {
    const windowed = samples.map((x, i) => x * hann(i, samples.length));
    powerOf(fft(windowed, size)).forEach((power, k) => (total[k] += power));
  }
  let top = 1;
  for (let k = 2; k < size / 2; k++) if (total[k] > total[top]) top = k;
  // The vertex of a parabola through the three levels around the peak.
  const [before, at, after] = [-1, 0, 1].map((step) => Math.log(total[top + step]));
  const offset = (before - after) / (2 * (before - 2 * at + after)) || 0;
  return ((top + clamp(offset, -0.5, 0.5)) * sampleRate) / size;
}

/** Gains are sums of input gain and master level, in dB. */
export interface RingOutStep {
  seconds: number;
  gain: number;
  howling: boolean;
}

/** The master level goes down and the input gain up by this, so the limiter keeps a howl quiet. */
const QUIETER_DB = 20;
/** RMS, and the peak that counts as a howl, relative to the limiter's ceiling. */
const NOISE_LEVEL = dbToGain(-24);
const HOWL_LEVEL = 0.8;

const STEP_FRAMES = 16_384;
const FIRST_GAIN = -46;
const LOWEST_GAIN = -110;
const TOP_GAIN = HIGHEST_GAIN + 6;
const STEPS_AT_TOP = 10;
const RISE_DB = 3;
const FALL_DB = 1;

/**
 * Runs the closed loop under pink noise. Gate and guard are off, since they would hide a howl. So is
 * adaptation, which would make the stored paths seem better than they are.
 */
export class HowlSearch {
  gain = FIRST_GAIN;
  private seconds = 0;
  private readonly noise: Float32Array[] = [];

  constructor(
    private readonly run: Run,
    private readonly rig: Rig,
    public calibration: Calibration,
    private readonly onStep?: (step: RingOutStep) => void,
  ) {
    const random = seededRandom(1);
    for (const { channel } of ofKind(rig, 'exciter', 'loudspeaker')) {
      const noise = pinkNoise(STEP_FRAMES, run.station.sampleRate, random);
      this.noise[channel] = noise.map((sample) => sample * NOISE_LEVEL * CEILING);
    }
  }

  /** Opens the loop, and gives the master level time to come down. */
  async start(): Promise<void> {
    await this.setGain(-Infinity);
    await this.run.exchange([], STEP_FRAMES);
  }

  setGain(gain: number): Promise<void> {
    const masterLevel = this.rig.masterLevel - QUIETER_DB;
    return this.run.station.tryRig({
      ...this.rig,
      masterLevel,
      inputGain: gain - masterLevel,
      gateThreshold: -Infinity,
      stages: { ...this.rig.stages, guard: false, adaptation: false },
      calibration: this.calibration,
    });
  }

  /** Returns the outputs if they howl. */
  private async listen(): Promise<Float32Array[] | undefined> {
    await this.setGain(this.gain);
    const { outputs } = await this.run.exchange(this.noise, STEP_FRAMES);
    const limit = HOWL_LEVEL * CEILING * dbToGain(this.rig.masterLevel - QUIETER_DB);
    const howling = outputs.some((output) => peakOf(output) > limit);
    this.seconds += STEP_FRAMES / this.run.station.sampleRate;
    this.onStep?.({ seconds: this.seconds, gain: this.gain, howling });
    return howling ? outputs : undefined;
  }

  /** Leaves `gain` where the howl ended, and returns the frequency that held out longest. */
  async findHowl(): Promise<number | undefined> {
    let howl = await this.listen();
    for (let held = 0; !howl; howl = await this.listen()) {
      if (this.gain === TOP_GAIN && ++held === STEPS_AT_TOP) return undefined;
      this.gain = Math.min(this.gain + RISE_DB, TOP_GAIN);
    }
    for (let still: typeof howl | undefined = howl; still; still = await this.listen()) {
      howl = still;
      this.gain -= FALL_DB;
      if (this.gain < LOWEST_GAIN) {
        throw new InputError('The table howls at any gain. Turn the amplifiers down.');
      }
    }
    return strongestFrequency(howl, this.run.station.sampleRate);
  }
}
