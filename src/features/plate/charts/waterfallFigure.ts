// How the modes die away after a strike: level against frequency and time.

import type { Data } from 'plotly.js';
import { gainToDb, lerp, TAU } from '../../../dsp/math';
import type { Mode } from '../../../plate/modes';
import { hertzAxis } from '../../../ui/charts/figureParts';
import { canSound, describeMode } from '../../../ui/charts/modeText';
import type { Figure } from '../../../ui/charts/plotter';
import { frequencyAxis, type ChartInput } from './modeTraces';

/** In dB under the loudest mode. */
const FLOOR = -60;
/** Only the points of a line can be hovered, so a ridge has more than its two ends. */
const RIDGE_POINTS = [0, 0.25, 0.5, 0.75, 1];
const FREQUENCY_TICKS = [1, 10, 100, 1000, 10_000];

interface Ridge {
  mode: Mode;
  /** At the strike, in dB. */
  level: number;
  /** When it reaches the floor, in s. */
  end: number;
}

/** One for each mode. A mode that is silent, or starts under the floor, lies on it and ends at 0. */
function ridges({ modes, excited }: ChartInput): Ridge[] {
  const amplitudes = modes.map((mode, rank) => {
    const radiated = TAU * mode.frequency * mode.inputGain * Math.sqrt(mode.radiationEfficiency);
    return canSound(mode) ? radiated * Math.abs(excited[rank]) : 0;
  });
  // On a supported edge every shape is 0 but for rounding, which must not be scaled up.
  const moves = modes.some((_, rank) => Math.abs(excited[rank]) > 1e-6);
  const loudest = (moves && Math.max(...amplitudes)) || Infinity;
  return modes.map((mode, rank) => {
    const level = Math.max(FLOOR, gainToDb(amplitudes[rank] / loudest));
    return { mode, level, end: (mode.t60 * (level - FLOOR)) / 60 };
  });
}

/** One line for all the ridges, each rising from the floor and followed by a gap. */
function ridgeTrace(shown: Ridge[]) {
  const [x, y, z, customdata]: number[][] = [[], [], [], []];
  const text: string[] = [];
  for (const { mode, level, end } of shown) {
    y.push(0, ...RIDGE_POINTS.map((share) => share * end), NaN);
    z.push(FLOOR, ...RIDGE_POINTS.map((share) => lerp(level, FLOOR, share)), FLOOR);
    const description = describeMode(mode);
    while (x.length < y.length) {
      x.push(mode.frequency);
      customdata.push(mode.key);
      text.push(description);
    }
  }
  const hovertemplate = '%{text}<br>%{z:.1f} dB after %{y:.3~r} s<extra></extra>';
  return { type: 'scatter3d', mode: 'lines', x, y, z, customdata, text, hovertemplate } as const;
}

export function waterfallFigure(input: ChartInput): Figure {
  const { chosen, palette, fit } = input;
  const all = ridges(input);
  const sounding = all.filter(({ end }) => end > 0);
  const trace = ridgeTrace(
    sounding.filter((ridge) => chosen === undefined || ridge !== all[chosen]),
  );
  // The time axis moves in octaves, as ring times run from milliseconds to minutes.
  const octave = Math.log2(Math.max(0.001, ...sounding.map(({ end }) => end)));
  const duration = 2 ** fit('time', { low: octave - 1, high: octave, step: 0.5 })[1];
  const colorscale = [
    [0, palette.line],
    [0.35, palette.cool],
    [0.8, palette.accent],
    [1, palette.accent],
  ];
  const data = [
    {
      ...trace,
      uid: 'ridges',
      line: { width: 3, color: trace.z, cmin: FLOOR, cmax: 0, colorscale },
    },
    {
      ...ridgeTrace(chosen === undefined ? [] : [all[chosen]]),
      uid: 'chosen',
      mode: 'lines+markers',
      line: { width: 7, color: palette.text },
      marker: { size: 3, color: palette.text },
    },
  ];
  return {
    data: data as Data[],
    layout: {
      margin: { l: 0, r: 0, t: 0, b: 0 },
      scene: {
        aspectmode: 'manual',
        aspectratio: { x: 2.3, y: 1.5, z: 0.8 },
        camera: { eye: { x: 1.15, y: 2.2, z: 0.6 }, center: { x: 0, y: 0, z: -0.25 } },
        xaxis: {
          ...hertzAxis(FREQUENCY_TICKS),
          // Reversed, so that frequency rises to the right as time runs towards the viewer.
          range: frequencyAxis(input).range?.toReversed(),
        },
        yaxis: { range: [0, duration], title: { text: 'Time (s)' }, nticks: 5 },
        zaxis: { range: [FLOOR - 1, 1], title: { text: 'Level (dB)' }, dtick: 20 },
      },
    },
  };
}
