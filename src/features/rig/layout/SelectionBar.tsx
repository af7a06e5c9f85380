import { Fragment } from 'react';
import { useStore } from 'zustand';
import { useCore, useFeature, useRig } from '../../../core/hooks';
import { describeTransducer, reachOf } from '../../../rig/layout';
import { NumberField } from '../../../ui/controls/TypedField';
import { createRigView } from '../editor';
import { createRigEdits } from '../edits';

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
