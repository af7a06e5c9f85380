// The guided alignment: the user touches the table's four corners in turn.

import { create } from 'zustand';
import type { Touch } from '../../../inputs/hid/decoder';
import { cornerFault, cornersAround, type Corners, type Spot } from '../../../rig/alignment';
import { editRig } from '../../../core/rig';

interface AlignmentState {
  /** The corners so far, while an alignment runs. */
  marks?: Spot[];
  inset: number;
  /** Why the last try was refused. */
  fault?: string;
}

export const useAlignment = create<AlignmentState>(() => ({ inset: 0 }));

/** Where the one finger has been since it came down. A second finger spoils the press. */
let press: Spot[] | 'spoiled' = [];

export function beginAlignment(): void {
  press = [];
  useAlignment.setState({ marks: [], fault: undefined });
}

export const endAlignment = () => useAlignment.setState({ marks: undefined, fault: undefined });

export const setInset = (inset: number) => useAlignment.setState({ inset });

export const resetAlignment = () => editRig((rig) => delete rig.touchFrame.corners);

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function addMark(marks: Spot[]): void {
  if (marks.length < 4) return useAlignment.setState({ marks, fault: undefined });
  const corners = cornersAround(marks as Corners, useAlignment.getState().inset);
  const fault = cornerFault(marks as Corners) ?? cornerFault(corners);
  if (fault) return useAlignment.setState({ marks: [], fault: `Not aligned: ${fault}.` });
  editRig((rig) => (rig.touchFrame.corners = corners));
  endAlignment();
}

/** Returns whether an alignment runs and has taken the touches. A corner counts when it lifts. */
export function alignWith(touches: Touch[]): boolean {
  const { marks } = useAlignment.getState();
  if (!marks) return false;
  if (touches.length > 1) press = 'spoiled';
  else if (touches.length === 1) {
    if (press !== 'spoiled') press.push([touches[0].x, touches[0].y]);
  } else {
    if (press === 'spoiled') useAlignment.setState({ fault: 'Use one finger only.' });
    else if (press.length > 0) {
      // A finger slips as it lands and as it lifts.
      addMark([...marks, [median(press.map(([x]) => x)), median(press.map(([, y]) => y))]]);
    }
    press = [];
  }
  return true;
}
