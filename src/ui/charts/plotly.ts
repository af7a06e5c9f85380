// plotly is larger than the rest of the app, so it arrives in chunks of its own, when first needed.

import type * as PlotlyModule from 'plotly.js';
import { once } from '../../core';

export type Plotly = typeof PlotlyModule;

export const isSpatial = (data: PlotlyModule.Data[]) =>
  data.some(({ type }) => type === 'scatter3d');

/** The core has the SVG scatter trace, which is all that the 2D plots use. */
const loadCore = once(async () => (await import('plotly.js/lib/core')).default);

const loadSpatial = once(async () => {
  const [plotly, trace] = await Promise.all([loadCore(), import('plotly.js/lib/scatter3d')]);
  plotly.register(trace.default);
  return plotly;
});

export const loadPlotly = (data: PlotlyModule.Data[]): Promise<Plotly> =>
  isSpatial(data) ? loadSpatial() : loadCore();

/** plotly's 3D scenes use WebGL 1. */
export const hasWebGl = once(() => {
  const context = document.createElement('canvas').getContext('webgl');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
});
