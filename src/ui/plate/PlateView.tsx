import { Rotate3d, Square } from 'lucide-react';
import { useEffect, useId, useRef, useState } from 'react';
import { shallow } from 'zustand/shallow';
import { useBody, useBodyNoun, useCore, useFigure, usePlay } from '../../core/hooks';
import { SIDES } from '../../plate/plate';
import { Caption } from './Caption';
import { playWithKey } from './keys';
import { Viewer, type ViewStatus } from './viewer';
import './plate.css';

const NOTICES = {
  unavailable:
    'No WebGL, so the plate is drawn flat. For 3D, turn on hardware acceleration in the browser’s settings and reload.',
  lost: 'The 3D view was interrupted, so the plate is drawn flat. If it does not return, reload the page.',
};

function EdgeLabels() {
  const { edges } = useFigure();
  const body = useBody();
  // Of a body's edges, only the bar's clamped ends have a condition.
  return SIDES.filter((side) => !body || edges[side] !== 'free').map((side) => (
    <span key={side} className={`plate-edge ${edges[side]}`} data-side={side}>
      <span className="visually-hidden">{side} edge </span>
      {edges[side]}
    </span>
  ));
}

function ExcitationReadout() {
  const core = useCore();
  const point = core.play.pointOnSelectedPlate(usePlay(({ excitation }) => excitation));
  return (
    <p className="visually-hidden" aria-live="polite">
      {point && `Excitation at x ${point[0].toFixed(2)}, y ${point[1].toFixed(2)}`}
    </p>
  );
}

export function PlateView() {
  const core = useCore();
  const host = useRef<HTMLDivElement>(null);
  const viewer = useRef<Viewer>(null);
  const help = useId();
  const noun = useBodyNoun();
  const [status, setStatus] = useState<ViewStatus>({ graphics: 'webgl', moved: false });

  useEffect(() => {
    if (!host.current) return;
    let shown: ViewStatus | undefined;
    const opened = new Viewer(core, host.current, (next) => {
      if (!shallow(shown, next)) setStatus((shown = next));
    });
    viewer.current = opened;
    return () => opened.dispose();
  }, [core]);

  return (
    <div className="plate-view">
      <div
        ref={host}
        className="plate-stage"
        role="application"
        aria-label={`Playable ${noun}`}
        aria-describedby={help}
        tabIndex={0}
        onKeyDown={(event) => playWithKey(core, event)}
      >
        <EdgeLabels />
      </div>
      <p id={help} className="visually-hidden">
        Arrow keys move the excitation point, further with Shift. Enter strikes.
      </p>
      <ExcitationReadout />
      {status.graphics === 'webgl' ? (
        <button
          className="plate-camera"
          title="Drag beside the plate to turn it, and scroll to zoom"
          onClick={() => viewer.current?.switchView()}
        >
          {status.moved ? <Rotate3d aria-hidden /> : <Square aria-hidden />}
          {status.moved ? 'Reset view' : 'Top view'}
        </button>
      ) : (
        <p className="plate-notice note warning" role="status">
          {NOTICES[status.graphics]}
        </p>
      )}
      <Caption slowdown={status.slowdown} />
    </div>
  );
}
