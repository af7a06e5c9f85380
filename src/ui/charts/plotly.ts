// plotly is larger than the rest of the app, so it arrives in chunks of its own, when first needed.

import type * as PlotlyModule from 'plotly.js';

export type Plotly = typeof PlotlyModule;

export const isSpatial = (data: PlotlyModule.Data[]) =>
  data.some(({ type }) => type === 'scatter3d');

let core: Promise<Plotly> | undefined;
let spatial: Promise<Plotly> | undefined;

/** The core has the SVG scatter trace, which is all that the 2D plots use. */
const loadCore = () => (core ??= import('plotly.js/lib/core').then((module) => module.default));

async function loadSpatial(): Promise<Plotly> {
  const [plotly, trace] = await Promise.all([loadCore(), import('plotly.js/lib/scatter3d')]);
  plotly.register(trace.default);
  return plotly;
}

export const loadPlotly = (data: PlotlyModule.Data[]): Promise<Plotly> =>
  isSpatial(data) ? (spatial ??= loadSpatial()) : loadCore();

let webGl: boolean | undefined;

/** plotly's 3D scenes use WebGL 1. */
export function hasWebGl(): boolean {
  if (webGl === undefined) {
    const context = document.createElement('canvas').getContext('webgl');
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    webGl = context !== null;
  }
  return webGl;
}
