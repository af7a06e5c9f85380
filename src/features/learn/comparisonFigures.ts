// The recording against its resynthesis, in frequency and in time.

import type { Data } from 'plotly.js';
import { fft, nextPowerOfTwo, powerOf } from '../../dsp/fft';
import { geometricLerp } from '../../dsp/math';
import { fadeOut, meanPower, peakOf, powerToDb } from '../../dsp/spectrum';
import { resynthesise, type FittedMode, type TapFit } from '../../fit/fitTap';
import { hertzAxis, levelCurve } from '../../ui/charts/figureParts';
import type { Palette } from '../../ui/charts/palette';
import type { Figure } from '../../ui/charts/plotter';

/** The spectrum's trace with one marker for each mode. */
export const MODE_TRACE = 2;

const SPECTRUM_POINTS = 900;
const ENVELOPE_POINTS = 150;
const RANGE_DB = 80;
const FREQUENCY_TICKS = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000];

/** Analyses the recording once, and returns the function that draws it with a choice of modes. */
export function comparisonFigures(
  { samples, sampleRate, modes }: TapFit,
  { cool, accent }: Palette,
) {
  const { length } = samples;
  const size = nextPowerOfTwo(2 * length);
  const binAt = (frequency: number) => Math.round((frequency / sampleRate) * size);
  const lowest = modes[0].frequency / 2;
  const highest = Math.min(1.5 * modes[modes.length - 1].frequency, 0.499 * sampleRate);
  const edge = (i: number) => geometricLerp(lowest, highest, i / SPECTRUM_POINTS);
  const frequencies = Array.from({ length: SPECTRUM_POINTS }, (_, i) => edge(i + 0.5));
  const block = Math.ceil(length / ENVELOPE_POINTS);
  const starts = Array.from({ length: Math.floor(length / block) }, (_, i) => i * block);
  const times = starts.map((start) => (start + block / 2) / sampleRate);

  function powerSpectrum(signal: Float32Array): Float64Array {
    const faded = signal.slice();
    fadeOut(faded, length, length >> 2);
    return powerOf(fft(faded, size));
  }
  const recorded = powerSpectrum(samples);
  const top = peakOf(recorded);
  const relative = (power: number) => powerToDb(power / top + 1e-14);
  // The highest bin of each band, so that no narrow peak falls between two points.
  const levels = (power: Float64Array) =>
    frequencies.map((_, i) =>
      relative(peakOf(power.subarray(binAt(edge(i)), binAt(edge(i + 1)) + 1))),
    );
  const decay = (signal: Float32Array) =>
    starts.map((start) => powerToDb(meanPower(signal, start, start + block) + 1e-14));
  const recordedLevels = levels(recorded);
  const recordedDecay = decay(samples);
  const loudest = Math.max(...recordedDecay);
  const quietest = Math.max(Math.min(...recordedDecay) - 12, loudest - RANGE_DB);

  const curves = (x: number[], recording: number[], resynthesis: number[], at: string) => [
    levelCurve('Recording', x, recording, at, { color: cool, width: 1.25 }),
    levelCurve('Resynthesis', x, resynthesis, at, { color: accent, width: 1.25 }),
  ];

  return (kept: FittedMode[]): Record<'spectrum' | 'envelope', Figure> => {
    const model = resynthesise(kept, sampleRate, length);
    const markers: Data = {
      mode: 'markers',
      x: modes.map(({ frequency }) => frequency),
      y: modes.map(({ frequency }) => relative(recorded[binAt(frequency)])),
      marker: {
        color: accent,
        size: 7,
        symbol: modes.map((mode) => (kept.includes(mode) ? 'circle' : 'circle-open')),
      },
      hovertemplate: '%{x:.1f} Hz<br>Click to keep or drop<extra></extra>',
    };
    return {
      spectrum: {
        data: [
          ...curves(frequencies, recordedLevels, levels(powerSpectrum(model)), '%{x:.0f} Hz'),
          markers,
        ],
        layout: {
          xaxis: { ...hertzAxis(FREQUENCY_TICKS), range: [lowest, highest].map(Math.log10) },
          yaxis: { title: { text: 'Level (dB)' }, range: [-RANGE_DB, 5] },
        },
      },
      envelope: {
        data: curves(times, recordedDecay, decay(model), '%{x:.3f} s'),
        layout: {
          xaxis: { title: { text: 'Time (s)' } },
          yaxis: { title: { text: 'Level (dBFS)' }, range: [quietest, loudest + 5] },
        },
      },
    };
  };
}
