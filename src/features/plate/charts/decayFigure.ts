// Decay rate against frequency, by damping mechanism (Weger et al. 2022, figure 8).

import type { Data } from 'plotly.js';
import { DAMPING_MECHANISMS, LN_1000, type DampingMechanism } from '../../../plate/damping';
import { formatSeconds } from '../../../ui/charts/modeText';
import {
  criticalLines,
  curve,
  frequencies,
  frequencyAxis,
  modeMarks,
  type ChartInput,
} from './modeTraces';
import type { Palette } from '../../../ui/charts/palette';
import type { Figure } from '../../../ui/charts/plotter';
import { logExtent } from './ranges';

const COLORS: Record<DampingMechanism, keyof Palette> = {
  viscoelastic: 'green',
  thermoelastic: 'danger',
  radiation: 'cool',
  viscous: 'violet',
};

const T60_TICKS = [1e4, 1e3, 100, 10, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5];
/** How far under the slowest decay the axis reaches, to show the weaker mechanisms. */
const DECADES_BELOW = 0.7;

export function decayFigure(input: ChartInput): Figure {
  const { modes, palette, fit } = input;
  const x = frequencies(modes);
  const total = modes.map(({ decayRate }) => decayRate);
  const extent = logExtent(total, 1);
  const range = fit('decay', { ...extent, low: extent.low - DECADES_BELOW });
  // A body's decay is given, not made up of mechanisms.
  const names = input.criticalFrequency === undefined ? [] : DAMPING_MECHANISMS;
  const mechanisms = names.map((name): Data => ({
    ...curve(name),
    name,
    x,
    // A mechanism that is absent has no place on a log axis.
    y: modes.map(({ damping }) => (damping[name] > 0 ? damping[name] : null)),
    line: { color: palette[COLORS[name]], width: 1.25 },
  }));
  return {
    data: [
      ...mechanisms,
      {
        ...curve('total'),
        name: 'total',
        x,
        y: total,
        line: { color: palette.accent, width: 1.75 },
      },
      ...modeMarks(input, total, palette.accent, 'Decay rate %{y:.3~r} /s'),
      // plotly draws an axis only if a trace is on it.
      { uid: 't60', yaxis: 'y2', x: [null], y: [null], hoverinfo: 'skip', showlegend: false },
    ],
    layout: {
      showlegend: true,
      margin: { r: 76 },
      xaxis: frequencyAxis(input),
      yaxis: {
        type: 'log',
        range,
        title: { text: 'Decay rate (1/s)' },
        tickformat: '~r',
        dtick: 1,
      },
      yaxis2: {
        type: 'log',
        range,
        overlaying: 'y',
        matches: 'y',
        side: 'right',
        showgrid: false,
        ticks: 'outside',
        tickcolor: palette.quiet,
        title: { text: 'T60' },
        tickvals: T60_TICKS.map((t60) => LN_1000 / t60),
        ticktext: T60_TICKS.map(formatSeconds),
      },
      shapes: criticalLines(input),
    },
  };
}
