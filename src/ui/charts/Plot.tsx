import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { hasWebGl, isSpatial } from './plotly';
import {
  createPlotter,
  type Figure,
  type PlotPoint,
  type PlotStatus,
  type Plotter,
} from './plotter';
import './plot.css';

interface Props extends Figure {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  onPick?(point: PlotPoint): void;
}

/**
 * A plot of `scatter` or `scatter3d` traces that fills its container. It redraws when `data` or
 * `layout` is a new object, so memoize them, and give it new arrays when their values change.
 */
export function Plot(props: Props) {
  if (isSpatial(props.data) && !hasWebGl()) {
    return (
      <div className="framed plot">
        <p className="plot-message note" role="status">
          This 3D view needs WebGL. Turn on graphics acceleration in your browser’s settings, then
          reload. The other charts work without it.
        </p>
      </div>
    );
  }
  return <LivePlot {...props} />;
}

function LivePlot({ data, layout, label, onPick }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const plotter = useRef<Plotter>(undefined);
  const [status, setStatus] = useState<PlotStatus>('loading');
  const pick = useEffectEvent((point: PlotPoint) => onPick?.(point));

  useEffect(() => {
    const created = createPlotter(element.current as HTMLDivElement, {
      onPick: (point) => pick(point),
      onStatus: setStatus,
    });
    plotter.current = created;
    return created.dispose;
  }, []);

  useEffect(() => plotter.current?.show({ data, layout }), [data, layout]);

  return (
    <div className="framed plot">
      <div
        ref={element}
        className="plot-canvas"
        role="img"
        aria-label={label}
        aria-busy={status === 'loading'}
      />
      {status === 'loading' && <p className="plot-message note">Loading the chart…</p>}
      {status === 'failed' && (
        <p className="plot-message note error" role="alert">
          The chart could not be loaded. Check that the altar server is still running, then reload
          the page.
        </p>
      )}
      {status === 'zoomed' && (
        <button className="plot-reset" onClick={() => plotter.current?.resetView()}>
          Reset view
        </button>
      )}
    </div>
  );
}
