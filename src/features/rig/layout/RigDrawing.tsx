import { Fragment, type CSSProperties, type PointerEvent } from 'react';
import { stateOf, useCore, useFeature, useRig, useStore, type Core } from '../../../core';
import { clamp } from '../../../dsp/math';
import { formatWithUnit } from '../../../formats/parameter';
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
import { createRigView } from '../editor';
import { createRigEdits } from '../edits';
import { Marker } from './Marker';
import './drawing.css';

const AXES = [
  { axis: 'x', side: 'length', label: 'From the left' },
  { axis: 'y', side: 'width', label: 'From the front' },
] as const;

/** The selected transducer's place, as a ruler would give it. */
export function SelectionBar() {
  const core = useCore();
  const edits = useFeature(createRigEdits);
  const editor = useFeature(createRigView);
  const { size, transducers } = useRig(({ rig }) => rig);
  const index = useStore(editor, ({ selected }) => selected) ?? -1;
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
        return (
          <Fragment key={axis}>
            <span className="quiet">{label}</span>
            <NumberField
              parameter={{
                label,
                hint: label,
                limits: [min, max],
                scale: 'linear',
                unit: 'mm',
                unitSize: 1e-3,
              }}
              value={transducer[axis] * size[side]}
              onChange={(to) => (
                edits.moveTransducer(index, { [axis]: to / size[side] }),
                core.rig.endGesture()
              )}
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

function tap(core: Core, { target, currentTarget, clientX, clientY, button }: PointerEvent): void {
  const editor = stateOf(core, createRigView);
  if (target !== currentTarget || button !== 0) return;
  const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
  editor.select(undefined);
  core.play.strike({
    x: clamp((clientX - left) / width, 0, 1),
    y: clamp((bottom - clientY) / height, 0, 1),
  });
}

/** The table from above, with the player's side at the bottom. */
export function RigDrawing() {
  const core = useCore();
  const editor = useFeature(createRigView);
  const rig = useRig((state) => state.rig);
  const selected = useStore(editor, (editor) => rig.transducers[editor.selected ?? -1]);
  const { length, width } = rig.size;
  const { x, y } = SURROUNDINGS;
  const shape = {
    '--aspect': clamp(length / width, 1 / MOST_SLENDER, MOST_SLENDER),
    '--span-x': x[1] - x[0],
    '--span-y': y[1] - y[0],
    '--middle-y': (y[0] + y[1]) / 2,
    '--grid': `${percent(GRID_METRES / length)} ${percent(GRID_METRES / width)}`,
  };
  return (
    <div className="rig-drawing" style={shape as CSSProperties}>
      <div
        className="rig-plate"
        role="group"
        aria-label="The table from above"
        onPointerDown={(event) => tap(core, event)}
      >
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
