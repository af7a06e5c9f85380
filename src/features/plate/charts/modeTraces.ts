// What the charts of modes have in common. Every point that can be picked carries its mode's key.

import type { Data, LayoutAxis, Shape } from 'plotly.js';
import type { Mode } from '../../../plate/modes';
import type { LayerModes } from '../../../scene/body/modes';
import { hertzAxis } from '../../../ui/charts/figureParts';
import { describeMode } from '../../../ui/charts/modeText';
import type { Palette } from '../../../ui/charts/palette';
import { logExtent, type RangeFitter } from './ranges';

export interface ChartInput extends Pick<LayerModes, 'modes' | 'criticalFrequency'> {
  /** Each mode's shape at the excitation point. */
  excited: ArrayLike<number>;
  /** The chosen mode's rank. */
  chosen?: number;
  palette: Palette;
  fit: RangeFitter;
}

/** Each dot is an SVG element, too slow by the thousand. Higher modes merge on a log axis anyway. */
const MOST_DOTS = 128;

const FREQUENCY_TICKS = [0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((f) => [f, 2 * f, 5 * f]);

/** A line that is only drawn. Hovering and picking are left to `modeMarks`. */
export const curve = (uid: string) => ({ uid, mode: 'lines', hoverinfo: 'skip' }) as const;

export const frequencies = (modes: Mode[]) => modes.map(({ frequency }) => frequency);

export function frequencyAxis({ modes, fit }: ChartInput): Partial<LayoutAxis> {
  const range = fit('frequency', logExtent(frequencies(modes), 0.5));
  return { ...hertzAxis(FREQUENCY_TICKS), range };
}

/** Dots on the lowest modes, hover and pick on all of them, and a ring around the chosen one. */
export function modeMarks(
  { modes, chosen, palette }: ChartInput,
  y: number[],
  color: string,
  valueText: string,
): Data[] {
  const x = frequencies(modes);
  const ring = (values: number[]) => (chosen === undefined ? [] : [values[chosen]]);
  const mark = { mode: 'markers', hoverinfo: 'skip', showlegend: false } as const;
  return [
    {
      ...mark,
      uid: 'dots',
      x: x.slice(0, MOST_DOTS),
      y: y.slice(0, MOST_DOTS),
      marker: { color, size: 4 },
    },
    {
      uid: 'modes',
      mode: 'lines',
      line: { width: 0 },
      showlegend: false,
      x,
      y,
      customdata: modes.map(({ key }) => key),
      text: modes.map(describeMode),
      hovertemplate: `%{text}<br>${valueText}<extra></extra>`,
    },
    {
      ...mark,
      uid: 'chosen',
      x: ring(x),
      y: ring(y),
      marker: { symbol: 'circle-open', color: palette.text, size: 14, line: { width: 2 } },
    },
  ];
}

/** None for a body, which has no critical frequency. */
export function criticalLines({ criticalFrequency, palette }: ChartInput): Partial<Shape>[] {
  if (criticalFrequency === undefined) return [];
  const line: Partial<Shape> = {
    type: 'line',
    layer: 'below',
    x0: criticalFrequency,
    x1: criticalFrequency,
    yref: 'paper',
    y0: 0,
    y1: 1,
    line: { color: palette.quiet, width: 1, dash: 'dot' },
    label: {
      text: 'critical frequency',
      textposition: 'end',
      textangle: 0,
      xanchor: 'right',
      yanchor: 'top',
      padding: 4,
    },
  };
  return [line];
}
