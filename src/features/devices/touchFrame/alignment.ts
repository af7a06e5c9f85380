// The guided alignment: the user touches the table's four corners in turn.

import { storeOf, type Core } from '../../../core';
import type { Touch } from '../../../inputs/hid/decoder';
import { cornerFault, cornersAround, type Corners, type Spot } from '../../../rig/touchFrame';

interface AlignmentState {
  /** The corners so far, while an alignment runs. */
  marks?: Spot[];
  inset: number;
  /** Why the last try was refused. */
  fault?: string;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function createAlignment(core: Core) {
  const store = storeOf<AlignmentState>({ inset: 0 });

  /** Where the one finger has been since it came down. A second finger spoils the press. */
  let press: Spot[] | 'spoiled' = [];

  function begin(): void {
    press = [];
    store.setState({ marks: [], fault: undefined });
  }

  const end = () => store.setState({ marks: undefined, fault: undefined });

  function addMark(marks: Spot[]): void {
    if (marks.length < 4) return store.setState({ marks, fault: undefined });
    const corners = cornersAround(marks as Corners, store.getState().inset);
    const fault = cornerFault(marks as Corners) ?? cornerFault(corners);
    if (fault) return store.setState({ marks: [], fault: `Not aligned: ${fault}.` });
    core.rig.edit((rig) => (rig.touchFrame.corners = corners));
    end();
  }

  /** Returns whether an alignment runs and has taken the touches. A corner counts when it lifts. */
  function take(touches: Touch[]): boolean {
    const { marks } = store.getState();
    if (!marks) return false;
    if (touches.length > 1) press = 'spoiled';
    else if (touches.length === 1) {
      if (press !== 'spoiled') press.push([touches[0].x, touches[0].y]);
    } else {
      if (press === 'spoiled') store.setState({ fault: 'Use one finger only.' });
      else if (press.length > 0) {
        // A finger slips as it lands and as it lifts.
        addMark([...marks, [median(press.map(([x]) => x)), median(press.map(([, y]) => y))]]);
      }
      press = [];
    }
    return true;
  }

  return { ...store, begin, end, take };
}
