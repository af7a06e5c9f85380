// The authors' touch script: Linux's multi-touch slots, one message for each change.

import { ellipseArea, FINGERTIP_AREA } from '../contact';
import { checkRange, numbers, type OscArgument } from './message';
import { checkShares, MOST_TOUCHES, type Touch } from './touches';

const UNKNOWN = -1;
/** Undoes the script's scaling, to give each axis as a share of the frame. */
const MAJOR_SCALE = Math.SQRT2;
const MINOR_SCALE = (Math.SQRT2 * 9) / 16;

type Slot = Record<'id' | 'x' | 'y' | 'major' | 'minor', number>;

function areaOf({ major, minor }: Slot): number {
  if (major <= 0) return FINGERTIP_AREA;
  // With no minor axis the contact is a circle, and the script's 16/9 would have been applied to it.
  const scaledMinor = minor > 0 ? minor : (major * 16) / 9;
  return ellipseArea(major * MAJOR_SCALE, scaledMinor * MINOR_SCALE);
}

export class MtReader {
  private readonly slots = new Map<number, Slot>();

  read(args: OscArgument[]): void {
    const [slot, id] = numbers(args, 'slot id');
    if (id < 0) return void this.slots.delete(slot);
    const [, , x, y] = numbers(args, 'slot id x y');
    const [major, minor] = [args[5], args[6]].map((a) => (typeof a === 'number' ? a : UNKNOWN));
    checkRange('slot', slot, 0, MOST_TOUCHES - 1);
    checkShares('x and y', ...[x, y].filter((value) => value !== UNKNOWN));
    checkRange('major and minor', Math.max(major, minor), UNKNOWN, 2);

    const before = this.slots.get(Math.round(slot));
    const next = { id, x, y, major, minor };
    for (const key of ['x', 'y', 'major', 'minor'] as const) {
      if (next[key] === UNKNOWN && before?.id === id) next[key] = before[key];
    }
    this.slots.set(Math.round(slot), next);
  }

  touches(): Touch[] {
    return [...this.slots]
      .filter(([, { x, y }]) => x !== UNKNOWN && y !== UNKNOWN)
      .map(([n, slot]) => ({
        id: slot.id * MOST_TOUCHES + n,
        x: slot.x,
        y: slot.y,
        area: areaOf(slot),
      }));
  }
}
