// How much of the resonators' sound can come back to them, once the table has drifted or a palm rests
// on it. Subtraction removes the paths as they were measured, so what comes back is their change.
//
// Near a resonance of the table with the decay rate α, a path is H = a / (α + j·detuning). If its pole
// moves by δ, the path changes by up to |H|·|δ| / |α + δ|. The measured path gives α at each frequency:
// its response times the time has the spectrum a / α² at the peak.
//
// A palm also scatters each mode into its neighbours. That opens a path even at frequencies where the
// measured one is weak, because a transducer sits on a node.

import { Band } from '../../../wasm/protocol/engine';
import { fft, powerOf, type Spectrum } from '../../dsp/fft';
import { dbToGain, TAU } from '../../dsp/math';
import { peakOf } from '../../dsp/spectrum';
import { decodeSamples } from '../../formats/samples';
import type { Calibration } from '../calibration';
import type { RigSettings } from '../rig';
import { routingOf } from '../routing';

/**
 * What the safe gain allows for. Frequencies move by a share of themselves, and so do decay rates.
 * A palm adds mass, and a decay rate in 1/s: about its mechanical resistance over the plate's mass.
 */
const DISTURBANCE = { frequency: 0.015, damping: 0.2, decayRate: 60 };
/**
 * A palm at its worst place scatters this share of the sound that meets it, which happens at this rate
 * in 1/s. Both were fitted to simulated hands.
 */
const SCATTERING = { share: 0.6, rate: 600 };
/** Subtraction is never trusted further than this, because exciters distort and amplifiers warm up. */
const BEST_CANCELLATION = dbToGain(-26);
/** At a wrong delay, the prediction can add to the feedback. */
const UNTRACKED = 2;
/** The band of the engine's input stage, in Hz. */
const INPUT_BAND = [80, 10_000];
const SIZE = 16_384;
const BINS = SIZE / 2 + 1;

/** Power gains at the frequencies `binHertz` apart, with input gain and master level at 0 dB. */
export interface Feedback {
  binHertz: number;
  /** From the resonators' output round to the anti-resonators' input. */
  returned: Float64Array;
  /** From the resonators' output to the sound card. */
  played: Float64Array;
}

/** A Butterworth section's power gain, for the ratio of a frequency to its cutoff. */
const lowPass = (ratio: number) => 1 / (1 + ratio ** 4);
const warped = (hertz: number, sampleRate: number) => Math.tan((Math.PI * hertz) / sampleRate);
const overBins = (value: (bin: number) => number) => new Float64Array(BINS).map((_, k) => value(k));
const emptySpectrum = () => ({ re: new Float64Array(BINS), im: new Float64Array(BINS) });

/** Each output's crossover and equaliser. The two sides of the crossover are in phase. */
function outputFilters(rig: RigSettings, { sampleRate, equalisers }: Calibration): Spectrum[] {
  const { outputGains, bands = [] } = routingOf(rig);
  return outputGains.map((_, channel) => {
    const taps = rig.stages.equaliser && equalisers.find(({ output }) => output === channel);
    const filter = fft(taps ? decodeSamples(taps.response) : [1], SIZE);
    if (bands[channel] === Band.Full) return filter;
    for (let k = 0; k < BINS; k++) {
      const low = lowPass(warped(k, SIZE) / warped(rig.crossover, sampleRate));
      const gain = bands[channel] === Band.Low ? low : 1 - low;
      filter.re[k] *= gain;
      filter.im[k] *= gain;
    }
    return filter;
  });
}

/** A response, and the same times the seconds since its onset. */
function withTimeWeighted(taps: Float32Array, sampleRate: number): Float32Array[] {
  const audible = peakOf(taps) / 10;
  const onset = taps.findIndex((tap) => Math.abs(tap) >= audible);
  return [taps, taps.map((tap, i) => (tap * Math.max(i - onset, 0)) / sampleRate)];
}

/** sum += gain · a · b */
function addProduct(sum: Spectrum, a: Spectrum, b: Spectrum, gain = 1): void {
  for (let k = 0; k < BINS; k++) {
    sum.re[k] += gain * (a.re[k] * b.re[k] - a.im[k] * b.im[k]);
    sum.im[k] += gain * (a.re[k] * b.im[k] + a.im[k] * b.re[k]);
  }
}

function totalPower(spectra: Spectrum[]): Float64Array {
  const total = new Float64Array(BINS);
  for (const spectrum of spectra) powerOf(spectrum).forEach((power, k) => (total[k] += power));
  return total;
}

/**
 * The power gain of one round through a matrix of paths between the lanes. Sound that has been round
 * once has taken the pattern that the table favours, so a second round may gain more than the first.
 */
function roundGain(matrix: Spectrum[][]): Float64Array {
  const squared = matrix.flatMap((row) =>
    row.map((_, from) => {
      const sum = emptySpectrum();
      row.forEach((entry, via) => addProduct(sum, entry, matrix[via][from]));
      return sum;
    }),
  );
  const [once, twice] = [totalPower(matrix.flat()), totalPower(squared)];
  return overBins((k) => Math.max(once[k] / matrix.length, twice[k] / once[k] || 0));
}

/** The most that a curve has wherever the table's resonances may move from. */
const highestNearby = (curve: Float64Array) =>
  overBins((k) => {
    const reach = Math.ceil(k * DISTURBANCE.frequency);
    return peakOf(curve.subarray(k - reach, k + reach + 1));
  });

/** The mean of a curve over the octave round each frequency. */
function octaveMeans(curve: Float64Array): Float64Array {
  const sums = new Float64Array(BINS + 1);
  curve.forEach((value, k) => (sums[k + 1] = sums[k] + value));
  return overBins((k) => {
    const [from, to] = [Math.floor(k / Math.SQRT2), Math.min(Math.ceil(k * Math.SQRT2) + 1, BINS)];
    return (sums[to] - sums[from]) / (to - from);
  });
}

/** The power gain by way of a palm. No place is the worst for several lanes at once. */
function scatteredGain([gains, plain, late]: Float64Array[], lanes: number): Float64Array {
  const { share, rate } = SCATTERING;
  return overBins((k) => {
    const met = rate / (rate + Math.sqrt(plain[k] / late[k]));
    return (gains[k] * share * met) / Math.sqrt(lanes) || 0;
  });
}

/** The share of a path's amplitude that subtraction leaves at a resonance of the disturbed table. */
function leftShare({ stages }: RigSettings, hertz: number, decayRate: number): number {
  if (!stages.subtraction) return 1;
  if (!stages.tracking) return UNTRACKED;
  const damping = DISTURBANCE.damping * decayRate + DISTURBANCE.decayRate;
  const detuning = DISTURBANCE.frequency * TAU * hertz;
  const share = Math.hypot(damping, detuning) / Math.hypot(decayRate + damping, detuning);
  return share || BEST_CANCELLATION;
}

/** The power gain of the ring-out's notches. */
function notchGain({ notches, sampleRate }: Calibration, hertz: number): number {
  return notches.reduce((product, { frequency, bandwidth, gain }) => {
    const [centre, at] = [frequency, hertz].map((f) => (TAU * f) / sampleRate);
    const off = (Math.cos(at) - Math.cos(centre)) ** 2;
    const width = (warped(bandwidth, sampleRate) * Math.sin(at)) ** 2;
    return (product * (off + width * dbToGain(2 * gain))) / (off + width);
  }, 1);
}

export function feedbackOf(rig: RigSettings, calibration: Calibration): Feedback {
  const { sampleRate } = calibration;
  const { inputGains, outputGains } = routingOf(rig);
  const filters = outputFilters(rig, calibration);
  const matrices = [0, 1].map(() => inputGains.map(() => inputGains.map(emptySpectrum)));
  for (const { input, output, response } of calibration.paths) {
    if (!inputGains.some((gains) => gains[input])) continue;
    withTimeWeighted(decodeSamples(response), sampleRate).forEach((taps, which) => {
      const path = fft(taps, SIZE);
      outputGains[output]?.forEach((sent, from) => {
        if (sent === 0) return;
        inputGains.forEach((heard, to) =>
          addProduct(matrices[which][to][from], path, filters[output], sent * heard[input]),
        );
      });
    });
  }

  const binHertz = sampleRate / SIZE;
  const gains = roundGain(matrices[0]);
  const powers = matrices.map((matrix) => totalPower(matrix.flat()));
  const [peaks, plain, late] = [gains, ...powers].map(highestNearby);
  const scattered = scatteredGain([gains, ...powers].map(octaveMeans), inputGains.length);
  const [low, high] = INPUT_BAND.map((hertz) => warped(hertz, sampleRate));
  const notched = overBins((k) => (rig.stages.notches ? notchGain(calibration, k * binHertz) : 1));
  const outputs = totalPower(filters);
  return {
    binHertz,
    played: overBins((k) => notched[k] * outputs[k]),
    returned: overBins((k) => {
      const left = leftShare(rig, k * binHertz, Math.sqrt(plain[k] / late[k]));
      const band = (1 - lowPass(warped(k, SIZE) / low)) * lowPass(warped(k, SIZE) / high);
      const moved = peaks[k] * Math.max(left, BEST_CANCELLATION) ** 2;
      return notched[k] * band * Math.max(moved, scattered[k]);
    }),
  };
}
