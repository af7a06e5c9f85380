// The calibration's plots, for one output at a time.

import type { Data } from 'plotly.js';
import { fft, powerOf } from '../../../dsp/fft';
import { geometricLerp } from '../../../dsp/math';
import { bandPowers, meanPower, powerToDb } from '../../../dsp/spectrum';
import { decodeSamples } from '../../../formats/samples';
import { powerAtMicrophones, SPECTRUM_SIZE } from '../../../rig/calibrate/equaliser';
import type { RingOutStep } from '../../../rig/calibrate/howl';
import type { Calibration } from '../../../rig/calibration';
import { ofKind, type Layout as RigLayout } from '../../../rig/layout';
import { hertzAxis, levelCurve } from '../../../ui/charts/figureParts';
import type { Palette } from '../../../ui/charts/palette';
import type { Figure } from '../../../ui/charts/plotter';

const FREQUENCIES = Array.from({ length: 360 }, (_, i) => geometricLerp(50, 16_000, i / 359));
const ENVELOPE_FRAMES = 48;

const FREQUENCY_AXIS = hertzAxis([100, 200, 500, 1000, 2000, 5000, 10_000]);

const inDb = (power: number) => powerToDb(power + 1e-14);
const spectrumOf = (taps: Float32Array) => powerOf(fft(taps, SPECTRUM_SIZE));

function levels(power: Float64Array, sampleRate: number, octaves: number): number[] {
  const bins = FREQUENCIES.map((hz) => (hz / sampleRate) * SPECTRUM_SIZE);
  return Array.from(bandPowers(power, bins, octaves), inDb);
}

const curve = (name: string, x: number[], y: number[], unit: string, line = {}) =>
  levelCurve(name, x, y, `%{x:.0f} ${unit}`, line);

/** How each pickup's response to an output decays, and its spectrum. */
export function pathFigures(
  layout: RigLayout,
  { paths, sampleRate }: Calibration,
  output: number,
  { accent, cool, green, violet, danger, text }: Palette,
): Figure[] {
  const pickups = ofKind(layout, 'pickup').map(({ channel }) => channel);
  const heard = paths
    .filter((path) => path.output === output && pickups.includes(path.input))
    .map(({ input, response }) => ({ name: `Input ${input + 1}`, taps: decodeSamples(response) }));
  if (heard.length === 0) return [];
  const line = { width: 1.25 };
  const colorway = [accent, cool, green, violet, danger, text];
  const decays = heard.map(({ name, taps }) => {
    const length = Math.floor(taps.length / ENVELOPE_FRAMES);
    const starts = Array.from({ length }, (_, i) => i * ENVELOPE_FRAMES);
    const times = starts.map((at) => (1000 * at) / sampleRate);
    const envelope = starts.map((at) => inDb(meanPower(taps, at, at + ENVELOPE_FRAMES)));
    return curve(name, times, envelope, 'ms', line);
  });
  const spectra = heard.map(({ name, taps }) =>
    curve(name, FREQUENCIES, levels(spectrumOf(taps), sampleRate, 1 / 24), 'Hz', line),
  );
  const timeAxis = { title: { text: 'Time after the round trip (ms)' } };
  const levelAxis = { title: { text: 'Level (dB)' } };
  const gainAxis = { title: { text: 'Gain (dB)' } };
  return [
    { data: decays, layout: { colorway, showlegend: true, xaxis: timeAxis, yaxis: levelAxis } },
    { data: spectra, layout: { colorway, xaxis: FREQUENCY_AXIS, yaxis: gainAxis } },
  ];
}

export function equaliserFigures(
  layout: RigLayout,
  calibration: Calibration,
  output: number,
  { quiet, cool, accent }: Palette,
): Figure[] {
  const measured = powerAtMicrophones(layout, calibration, output);
  const equaliser = calibration.equalisers.find((one) => one.output === output);
  if (!measured || !equaliser) return [];
  const gains = spectrumOf(decodeSamples(equaliser.response));
  const equalised = measured.map((power, k) => power * gains[k]);
  const trace = (name: string, power: Float64Array, color: string, width: number) =>
    curve(name, FREQUENCIES, levels(power, calibration.sampleRate, 1 / 3), 'Hz', { color, width });
  const data = [
    trace('At the microphones', measured, quiet, 1.5),
    trace('Equaliser', gains, cool, 1.5),
    trace('Equalised', equalised, accent, 2.5),
  ];
  const yaxis = { title: { text: 'Gain in third octaves (dB)' } };
  return [{ data, layout: { showlegend: true, xaxis: FREQUENCY_AXIS, yaxis } }];
}

export function ringOutFigures(
  steps: RingOutStep[],
  safeGain: number | undefined,
  { cool, danger, green }: Palette,
): Figure[] {
  if (steps.length === 0) return [];
  const course = (some: RingOutStep[], name: string, line = {}) => {
    const [times, gains] = [some.map(({ seconds }) => seconds), some.map(({ gain }) => gain)];
    return curve(name, times, gains, 's', line);
  };
  const howls = steps.filter(({ howling }) => howling);
  const data = [
    course(steps, 'Gain', { color: cool, width: 1.75 }),
    { ...course(howls, 'Howling'), mode: 'markers', marker: { color: danger, size: 6 } } as Data,
  ];
  if (safeGain !== undefined) {
    const span = [0, steps[steps.length - 1].seconds];
    data.push(curve('Safe gain', span, [safeGain, safeGain], 's', { color: green, dash: 'dash' }));
  }
  const xaxis = { title: { text: 'Time (s)' } };
  const yaxis = { title: { text: 'Input gain + master level (dB)' } };
  return [{ data, layout: { showlegend: true, xaxis, yaxis } }];
}
