import { Fragment, type CSSProperties, type PointerEvent } from 'react';
import { useCore, useRig } from '../../../core';
import { clamp } from '../../../dsp/math';
import { formatWithUnit, millimetres } from '../../../formats/parameter';
import {
  describeTransducer,
  ofKind,
  reachOf,
  SIZE_PARAMETERS,
  SURROUNDINGS,
  type Layout,
  type Transducer,
} from '../../../rig/layout';
import { laneShares } from '../../../rig/routing';
import { NumberField } from '../../../ui/controls';
import { pointIn } from '../../../ui/table/pointerContacts';
import { useEditor, useSelected } from '../editor';
import { Marker } from './Marker';
import './drawing.css';

const AXES = [
  { axis: 'x', side: 'length', label: 'From the left' },
  { axis: 'y', side: 'width', label: 'From the front' },
] as const;

/** The selected transducer's place, as a ruler would give it. */
export function SelectionBar() {
  const { endGesture } = useCore().rig;
  const editor = useEditor();
  const { size, transducers } = useRig(({ rig }) => rig);
  const index = useSelected();
  if (!(index in transducers)) {
    return (
      <div className="rig-selection row">
        <p className="note">
          Drag a part, or move it with the arrow keys. Tap the plate to see where the sound goes.
        </p>
      </div>
    );
  }
  const transducer = transducers[index];
  return (
    <div className="rig-selection row wrap">
      <strong className="grow">{describeTransducer(transducer)}</strong>
      {AXES.map(({ axis, side, label }) => {
        const [min, max] = reachOf(transducer.kind)[axis].map((end) => end * size[side]);
        const move = (metres: number) => {
          editor.moveTransducer(index, { [axis]: metres / size[side] });
          endGesture();
        };
        return (
          <Fragment key={axis}>
            <span className="quiet">{label}</span>
            <NumberField
              parameter={millimetres(label, label, min, max)}
              value={transducer[axis] * size[side]}
              onChange={move}
            />
            <span className="unit">mm</span>
          </Fragment>
        );
      })}
    </div>
  );
}

const GRID_METRES = 0.05;
/** A surface more slender than this is drawn stouter, to leave room for its parts. */
const MOST_SLENDER = 4;

const percent = (share: number) => `${100 * share}%`;

/** Lines from a pickup to the exciters, each as strong as its share of the panning. */
function Panning({ layout, from }: { layout: Layout; from: Transducer }) {
  const shares = laneShares(layout, from);
  return (
    <svg className="rig-panning" aria-hidden>
      {ofKind(layout, 'exciter').map((to, lane) => (
        <line
          key={to.channel}
          x1={percent(from.x)}
          y1={percent(1 - from.y)}
          x2={percent(to.x)}
          y2={percent(1 - to.y)}
          strokeWidth={7 * shares[lane]}
          opacity={0.25 + 0.6 * shares[lane]}
        />
      ))}
    </svg>
  );
}

/** The table from above, with the player's side at the bottom. */
export function RigDrawing() {
  const { play } = useCore();
  const editor = useEditor();
  const rig = useRig((state) => state.rig);
  const selected = rig.transducers[useSelected()];
  const { length, width } = rig.size;
  const { x, y } = SURROUNDINGS;
  const shape = {
    '--aspect': clamp(length / width, 1 / MOST_SLENDER, MOST_SLENDER),
    '--span-x': x[1] - x[0],
    '--span-y': y[1] - y[0],
    '--middle-y': (y[0] + y[1]) / 2,
    '--grid': `${percent(GRID_METRES / length)} ${percent(GRID_METRES / width)}`,
  };

  function tap(event: PointerEvent): void {
    if (event.target !== event.currentTarget || event.button !== 0) return;
    const at = pointIn(event.currentTarget, event);
    editor.select(undefined);
    play.strike({ x: clamp(at.x, 0, 1), y: clamp(at.y, 0, 1) });
  }

  return (
    <div className="rig-drawing" style={shape as CSSProperties}>
      <div className="rig-plate" role="group" aria-label="The table from above" onPointerDown={tap}>
        <span className="rig-length">{formatWithUnit(SIZE_PARAMETERS.length, length)}</span>
        <span className="rig-width">{formatWithUnit(SIZE_PARAMETERS.width, width)}</span>
        {selected?.kind === 'pickup' && <Panning layout={rig} from={selected} />}
        {rig.transducers.map((transducer, index) => (
          <Marker key={index} transducer={transducer} index={index} />
        ))}
      </div>
    </div>
  );
}
