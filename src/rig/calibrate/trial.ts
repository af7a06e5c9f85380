// A slow howl shows long after the gain that started it. So the gain that counts is the one at which
// it ends again, on the way down.

import { CEILING } from '../../../wasm/protocol/engine';
import { dbToGain } from '../../dsp/math';
import { seededRandom } from '../../dsp/random';
import { peakOf } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import type { Calibration } from '../calibration';
import { ofKind } from '../layout';
import { RIG_PARAMETERS, type Rig } from '../rig';
import { pinkNoise, strongestFrequency } from './howl';
import type { Run } from './run';

/** Gains are sums of input gain and master level, in dB. */
export interface RingOutStep {
  seconds: number;
  gain: number;
  howling: boolean;
}

/** The most that the sliders can ask for. */
export const HIGHEST_GAIN =
  RIG_PARAMETERS.inputGain.limits[1] + RIG_PARAMETERS.masterLevel.limits[1];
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

/** The closed loop on trial, with nothing on that would hide a howl or flatter the stored paths. */
export class Trial {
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
