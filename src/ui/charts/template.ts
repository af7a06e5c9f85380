import type { Template } from 'plotly.js';
import { themePalette } from './palette';

/** The look that every plot shares. A plot's own layout overrides it. */
export function plotTemplate(): Template {
  const { panel, raised, line, text, quiet, accent, cool, green, violet, danger } = themePalette();
  const page = getComputedStyle(document.documentElement);
  const font = { family: page.fontFamily, size: Math.round(0.85 * parseFloat(page.fontSize)) };
  const grid = { gridcolor: line, zeroline: false, showspikes: false };
  const axis = { ...grid, ticklabelstandoff: 4, title: { font } };
  const wall = { ...axis, showbackground: false };
  const em = font.size;
  return {
    layout: {
      font: { ...font, color: quiet },
      colorway: [accent, cool, green, violet, danger],
      paper_bgcolor: panel,
      plot_bgcolor: panel,
      // Fixed margins keep the frame still while the tick labels change.
      margin: { l: 5.4 * em, r: 1.5 * em, t: 2.2 * em, b: 3.6 * em },
      showlegend: false,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', bgcolor: 'transparent' },
      hovermode: 'closest',
      hoverdistance: 30,
      hoverlabel: { bgcolor: raised, bordercolor: line, font: { ...font, color: text } },
      xaxis: axis,
      yaxis: axis,
      scene: { xaxis: wall, yaxis: wall, zaxis: wall },
    },
  };
}
