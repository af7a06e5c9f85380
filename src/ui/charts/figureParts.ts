import type { Data } from 'plotly.js';

export const hertzAxis = (tickvals: number[]) =>
  ({ type: 'log', title: { text: 'Frequency (Hz)' }, tickformat: '~s', tickvals }) as const;

/** Levels in dB. `at` is the template for x in the hover text. */
export function levelCurve(name: string, x: number[], y: number[], at: string, line = {}): Data {
  const hovertemplate = `${name}<br>${at}: %{y:.1f} dB<extra></extra>`;
  return { uid: name.replace(/\W/g, ''), name, mode: 'lines', x, y, line, hovertemplate };
}
