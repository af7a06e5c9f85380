import { Pointer, Rotate3d, Square, Undo2 } from 'lucide-react';
import { useId, useMemo, useState, type ReactNode } from 'react';
import { shallow } from 'zustand/shallow';
import { useBody, useBodyNoun, useChosenRank, useCore, useFigure, usePlay } from '../../core';
import { SIDES } from '../../plate/plate';
import { modeName } from '../charts/modeText';
import { useNamedModes } from '../charts/namedModes';
import { SLOWER_AT_FIRST } from './motion';
import { PlateStage } from './PlateStage';
import type { Box } from './stage';
import { Viewer, type ViewStatus } from './viewer';

const digits = (value: number, maximumSignificantDigits: number) =>
  value.toLocaleString('en', { maximumSignificantDigits }).replaceAll(',', '\u202f');

const pace = (slowdown: number) =>
  slowdown >= 1
    ? `Slowed ${digits(SLOWER_AT_FIRST * slowdown, 2)}×, then ${digits(slowdown, 2)}×`
    : `Sped up ${digits(1 / slowdown, 2)}×`;

function ModeCaption({ rank }: { rank: number }) {
  const { play } = useCore();
  const mode = useNamedModes().modes[rank];
  const { frequency, t60 } = mode;
  const noun = useBodyNoun();
  return (
    <div className="row plate-caption">
      <p>
        <strong>Mode {modeName(mode)}</strong> · {digits(frequency, 4)} Hz · T60 {digits(t60, 3)} s
      </p>
      <button onClick={() => play.chooseMode()}>
        <Undo2 aria-hidden /> Whole {noun}
      </button>
    </div>
  );
}

/** Says what the picture shows or, before the first strike, what to do. */
function Caption({ slowdown }: { slowdown?: number }) {
  const rank = useChosenRank();
  const noun = useBodyNoun();
  const struck = usePlay((play) => play.struck);
  if (rank !== undefined) return <ModeCaption rank={rank} />;
  if (!struck) {
    return (
      <p className="invitation">
        <Pointer aria-hidden /> Click the {noun} to strike it
      </p>
    );
  }
  if (slowdown === undefined) return null;
  return <p className="row plate-caption">{pace(slowdown)} · height enlarged, decay hastened</p>;
}

const NOTICES = {
  unavailable:
    'No WebGL, so the plate is drawn flat. For 3D, turn on hardware acceleration in the browser’s settings and reload.',
  lost: 'The 3D view was interrupted, so the plate is drawn flat. If it does not return, reload the page.',
};

function EdgeLabels() {
  const { edges, outline, rim = 'free' } = useFigure();
  const body = useBody();
  if (outline) {
    return (
      <span className={`plate-edge ${rim}`} data-side="bottom">
        {rim} rim
      </span>
    );
  }
  // Of a body's edges, only the bar's clamped ends have a condition.
  return SIDES.filter((side) => !body || edges[side] !== 'free').map((side) => (
    <span key={side} className={`plate-edge ${edges[side]}`} data-side={side}>
      <span className="visually-hidden">{side} edge </span>
      {edges[side]}
    </span>
  ));
}

function ExcitationReadout() {
  const point = useCore().play.pointOnSelectedPlate(usePlay(({ excitation }) => excitation));
  return (
    <p className="visually-hidden" aria-live="polite">
      {point && `Excitation at x ${point[0].toFixed(2)}, y ${point[1].toFixed(2)}`}
    </p>
  );
}

interface Props {
  /** Controls along the top. */
  bar?: ReactNode;
  /** Lies over the picture and takes its input. It says where the plate is to be shown, from above. */
  cover?(pin: (box?: Box) => void): ReactNode;
}

export function PlateView({ bar, cover }: Props) {
  const core = useCore();
  const [viewer, setViewer] = useState<Viewer>();
  const help = useId();
  const [status, setStatus] = useState<ViewStatus>({ graphics: 'webgl', moved: false });
  const pin = useMemo(() => (box?: Box) => viewer?.pin(box), [viewer]);

  function open(host: HTMLElement) {
    let shown: ViewStatus | undefined;
    const opened = new Viewer(core, host, (next) => {
      if (!shallow(shown, next)) setStatus((shown = next));
    });
    setViewer(opened);
    return opened;
  }

  return (
    <div className="plate-view">
      <div className="plate-top">
        <div className="row wrap">
          {bar}
          {status.graphics === 'webgl' && !cover && (
            <button
              className="plate-camera"
              title="Drag beside the plate to turn it, and scroll to zoom"
              onClick={() => viewer?.switchView()}
            >
              {status.moved ? <Rotate3d aria-hidden /> : <Square aria-hidden />}
              {status.moved ? 'Reset view' : 'Top view'}
            </button>
          )}
        </div>
        {status.graphics !== 'webgl' && !cover && (
          <p className="plate-notice note warning" role="status">
            {NOTICES[status.graphics]}
          </p>
        )}
      </div>
      <PlateStage open={open} aria-describedby={help} inert={cover !== undefined}>
        <EdgeLabels />
      </PlateStage>
      <p id={help} className="visually-hidden">
        Arrow keys move the excitation point, further with Shift. Enter strikes.
      </p>
      <ExcitationReadout />
      {cover ? cover(pin) : <Caption slowdown={status.slowdown} />}
    </div>
  );
}
