// Keeps one element drawn by plotly, outside React's render cycle.

import type { Config, Data, Layout, PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
import { onEvent, sleep, stopAll } from '../../core';
import { isSpatial, loadPlotly, type Plotly } from './plotly';
import { plotTemplate } from './template';
import { layoutWithView, viewAfter, type View } from './view';

export interface Figure {
  data: Data[];
  layout: Partial<Layout>;
}

export type PlotPoint = PlotMouseEvent['points'][number];
export type PlotStatus = 'loading' | 'drawn' | 'zoomed' | 'failed';

interface Listeners {
  onPick(point: PlotPoint): void;
  onStatus(status: PlotStatus): void;
}

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: false };
/** After a draw, this multiple of its duration is left to the sliders and the plate. */
const REST_PER_DRAW = 2;
const LONGEST_REST_MILLISECONDS = 250;
/** A pointer that travels further has turned the scene, not picked a point. */
const CLICK_PIXELS = 5;
const RENEWAL_MILLISECONDS = 1000;

export function createPlotter(element: HTMLElement, { onPick, onStatus }: Listeners) {
  let disposed = false;
  let plotly: Plotly | undefined;
  let figure: Figure | undefined;
  let view: View = {};
  let stale = false;
  let busy = false;
  let press: PointerEvent | undefined;
  let hovered: PlotPoint | undefined;

  const report = () => onStatus(view.ranges || view.camera ? 'zoomed' : 'drawn');
  const spatial = () => figure !== undefined && isSpatial(figure.data);

  function listen(plot: PlotlyHTMLElement) {
    plot.on('plotly_relayout', (changes) => {
      view = viewAfter(view, { ...changes });
      report();
    });
    plot.on('plotly_doubleclick', resetView);
    plot.on('plotly_hover', ({ points }) => (hovered = points[0]));
    plot.on('plotly_unhover', () => (hovered = undefined));
    // A 3D scene reports a click on every frame that a button is down, even while it is turned.
    plot.on('plotly_click', ({ points }) =>
      spatial() ? (hovered = points[0]) : onPick(points[0]),
    );
  }

  function release(event: PointerEvent) {
    if (!press) return;
    const travel = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    press = undefined;
    if (spatial() && hovered && event.type === 'pointerup' && travel < CLICK_PIXELS)
      onPick(hovered);
    void catchUp();
  }

  /** Draws the newest figure, and says how many milliseconds that took. */
  async function draw(library: Plotly, { data, layout }: Figure): Promise<number> {
    console.timeStamp('plotly'); // Names this task in a performance trace.
    const start = performance.now();
    const first = !plotly;
    plotly = library;
    const plot = await library.react(
      element,
      data,
      {
        template: plotTemplate(),
        ...layoutWithView(layout, view),
        // Traces that were hidden from the legend stay hidden.
        legend: { uirevision: 'kept', ...layout.legend },
        width: element.clientWidth,
        height: element.clientHeight,
      },
      CONFIG,
    );
    if (disposed) return 0;
    if (first) listen(plot);
    report();
    return performance.now() - start;
  }

  async function catchUp() {
    if (busy) return;
    busy = true;
    try {
      // A draw would break off a zoom or a turn, so it waits until the pointer is up.
      while (stale && figure && !press) {
        const needed = figure.data;
        const library = await loadPlotly(needed);
        await new Promise(requestAnimationFrame);
        await sleep(0); // A task of its own, after the frame that moves the slider.
        if (disposed) return;
        if (press || isSpatial(needed) !== spatial()) continue;
        stale = false;
        if (element.clientWidth === 0 || element.clientHeight === 0) continue;
        const duration = await draw(library, figure);
        await sleep(Math.min(REST_PER_DRAW * duration, LONGEST_REST_MILLISECONDS));
      }
    } catch {
      if (!disposed) onStatus('failed');
    } finally {
      busy = false;
    }
  }

  function invalidate() {
    stale = true;
    void catchUp();
  }

  function resetView() {
    view = {};
    invalidate();
  }

  /** After a lost WebGL context, plotly would wait for ever for it to return. So it starts afresh. */
  async function renewContext() {
    plotly?.purge(element);
    plotly = undefined;
    await sleep(RENEWAL_MILLISECONDS);
    invalidate();
  }

  const observer = new ResizeObserver(invalidate);
  observer.observe(element);
  const notePress = (event: PointerEvent) => (press = event.button === 0 ? event : undefined);
  const stopListening = stopAll(
    onEvent(element, 'webglcontextlost', renewContext, true),
    onEvent(element, 'pointerdown', notePress, true),
    onEvent(window, 'pointerup', release),
    onEvent(window, 'pointercancel', release),
  );

  return {
    show(next: Figure) {
      figure = next;
      invalidate();
    },
    resetView,
    dispose() {
      disposed = true;
      stopListening();
      observer.disconnect();
      plotly?.purge(element);
    },
  };
}

export type Plotter = ReturnType<typeof createPlotter>;
