// Finds out whether inputs and outputs follow different clocks. A signal that repeats exactly then comes
// back a little later each time, by the same step. A buffer's jump or a knock spoils only a step or two.

import { crossSpectrum, fft, inverseFft, powerOf, weighted, type Spectrum } from '../../dsp/fft';
import { TAU } from '../../dsp/math';
import { hann } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import { ofKind, type Transducer } from '../layout';
import { LONGEST_ROUND_TRIP, named } from './checks';
import { CHIRP_FRAMES, chirps, type Setup } from './reference';

/** Two clocks that are closer than this cannot be told from one. */
export const LEAST_PPM = 1;
const WINDOW = 2 * CHIRP_FRAMES;
const STEPS = 10;
const AGREEING_STEPS = 7;
/** Until the chirps have come back, and the table rings alike for each. */
const SETTLING_FRAMES = LONGEST_ROUND_TRIP + WINDOW;
const FRAMES = SETTLING_FRAMES + (STEPS + 1) * WINDOW;
/** Hum and whines keep their own time, so only frequencies count that have this much more power. */
const ABOVE_SILENCE = 100;

function windowAt(samples: Float32Array, start: number): Spectrum {
  return fft(
    samples.subarray(start, start + WINDOW).map((sample, i) => sample * hann(i, WINDOW)),
    WINDOW,
  );
}

/** The frames by which `later` lags behind `earlier`, with their fraction. NaN if noise hides it. */
function lagOf(later: Spectrum, earlier: Spectrum, silence: Float64Array): number {
  const audible = powerOf(earlier).map((power, k) => Number(power > ABOVE_SILENCE * silence[k]));
  const cross = weighted(crossSpectrum(later, earlier), audible);
  const correlation = inverseFft(cross);
  const likeness = (lag: number) => correlation[(lag + WINDOW) % WINDOW];
  let lag = 0;
  for (let other = -CHIRP_FRAMES / 4; other < CHIRP_FRAMES / 4; other++) {
    if (likeness(other) > likeness(lag)) lag = other;
  }
  // Newton's method climbs from there to the correlation's peak between the samples.
  for (let round = 0; round < 3; round++) {
    let [slope, curvature] = [0, 0];
    for (let k = 1; k < WINDOW / 2; k++) {
      const pitch = (TAU * k) / WINDOW;
      const [cos, sin] = [Math.cos(pitch * lag), Math.sin(pitch * lag)];
      slope -= pitch * (cross.re[k] * sin + cross.im[k] * cos);
      curvature += pitch ** 2 * (cross.re[k] * cos - cross.im[k] * sin);
    }
    lag += slope / curvature;
  }
  return lag;
}

/** By how many ppm the input's clock is faster, if the recording's steps agree on that. */
function clockDifference(recording: Float32Array, silence: Float32Array): number | undefined {
  const quiet = powerOf(windowAt(silence, 0));
  const windows = Array.from({ length: STEPS + 1 }, (_, i) =>
    windowAt(recording, SETTLING_FRAMES + i * WINDOW),
  );
  const steps = windows
    .slice(1)
    .map((later, i) => (1e6 * lagOf(later, windows[i], quiet)) / WINDOW)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const median = steps[steps.length >> 1];
  const agreeing = steps.filter((step) => Math.abs(step - median) < Math.abs(median) / 3);
  if (agreeing.length < AGREEING_STEPS) return undefined;
  return agreeing.reduce((a, b) => a + b) / agreeing.length;
}

/** Plays a train of chirps, and throws if it creeps at any input. */
export async function refuseTwoClocks(setup: Setup): Promise<void> {
  const { run, layout, amplitude, silence } = setup;
  const listeners = ofKind(layout, 'pickup', 'microphone');
  const signals = chirps(layout, run.station.sampleRate, amplitude).map((chirp) =>
    new Float32Array(FRAMES).map((_, i) => chirp[i % CHIRP_FRAMES]),
  );
  const { inputs } = await run.exchange(signals, FRAMES);
  const apart = new Map<Transducer, number>();
  for (const listener of listeners) {
    await run.pause();
    const ppm = clockDifference(inputs[listener.channel], silence[listener.channel]) ?? 0;
    if (Math.abs(ppm) >= LEAST_PPM) apart.set(listener, ppm);
  }
  // The next take must not hear the last chirps.
  await run.exchange([], SETTLING_FRAMES);
  if (apart.size === 0) return;

  // Several input devices may each have a clock. Those that are like the first one's are named.
  const [first] = apart.values();
  const alike = [...apart].filter(([, ppm]) => Math.abs(ppm / first - 1) < 0.25);
  const ppm = alike.reduce((sum, [, one]) => sum + one, 0) / alike.length;
  const all = alike.length === listeners.length;
  throw new InputError(
    'Input and output run on two different clocks: the input’s is ' +
      `${Math.abs(ppm).toFixed(Math.abs(ppm) < 9.95 ? 1 : 0)} ppm ${ppm > 0 ? 'faster' : 'slower'}` +
      `${all ? '' : ` at ${named(alike.map(([listener]) => listener))}`}, so the round trip never holds still. ` +
      'Use one sound card for input and output, or give all cards one word clock.',
  );
}
