// The height of each resonance, as driven from the excitation point.

import { gainToDb } from '../../../dsp/math';
import { curve, frequencyAxis, modeMarks, type ChartInput } from './modeTraces';
import type { Figure } from '../../../ui/charts/plotter';

const SHOWN_DECIBELS = 70;
/** Stands for the −∞ dB of a mode that is excited on a nodal line. */
const SILENCE = -300;

export function gainFigure(input: ChartInput): Figure {
  const { modes, excited, chosen, palette, fit } = input;
  const levels = modes.map(({ peakGain }, rank) =>
    Math.max(SILENCE, gainToDb(peakGain * Math.abs(excited[rank]))),
  );
  // The axis ignores the excitation point, so it rests while that moves. An antinode is about 2.
  const high = gainToDb(2 * Math.max(...modes.map(({ peakGain }) => peakGain)));
  const range = fit('gain', { low: high - SHOWN_DECIBELS, high, step: 10 });
  const foot = range[0] - 1;
  return {
    data: [
      // All the stems are one line that returns under the axis: one SVG path, however many modes.
      {
        ...curve('stems'),
        x: modes.flatMap(({ frequency }) => [frequency, frequency, frequency]),
        y: levels.flatMap((level) => [foot, Math.max(foot, level), foot]),
        line: { color: palette.accent, width: 1, simplify: false },
        opacity: 0.55,
      },
      ...modeMarks(input, levels, palette.accent, 'Gain %{y:.1f} dB'),
      // The ring is out of sight when the chosen mode is under the axis, but this line is not.
      {
        ...curve('chosen-stem'),
        x: chosen === undefined ? [] : range.map(() => modes[chosen].frequency),
        y: range,
        line: { color: palette.text, width: 1, dash: 'dot' },
      },
    ],
    layout: {
      xaxis: frequencyAxis(input),
      yaxis: { range, title: { text: 'Gain (dB re 1/kg)' } },
    },
  };
}
