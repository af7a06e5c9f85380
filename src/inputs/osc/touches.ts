// What all touches over OSC share, and the format of the paper's touch script.

import { InputError } from '../../formats/errors';
import { distance, ellipseCover, RESTING_REACH, type Contact } from '../contact';
import { checkRange, numbers, type OscArgument } from './message';

/** Its id is unique only within its sender. */
export interface Touch extends Pick<Contact, 'id' | 'x' | 'y' | 'resumed'> {
  /** The share of the table that it covers, or 0 if the sender does not say. */
  cover: number;
}

export const MOST_TOUCHES = 64;
/** For each protocol. */
export const MOST_SENDERS = 16;

/** Trackers report a little beyond 0 to 1 at their edges. More than this means that they send pixels. */
const OVERSHOOT = 0.1;

export function checkShares(names: string, ...shares: number[]): void {
  if (shares.some((share) => share < -OVERSHOOT || share > 1 + OVERSHOOT)) {
    throw new InputError(`${names} must be from 0 to 1`);
  }
}

const UNKNOWN = -1;
/** Undoes the script's scaling, to give each axis as a share of the frame. */
const MAJOR_SCALE = Math.SQRT2;
const MINOR_SCALE = (Math.SQRT2 * 9) / 16;

interface Slot extends Record<'id' | 'x' | 'y' | 'major' | 'minor', number> {
  /** It has lifted for lack of news. It is kept, as the finger may be resting. */
  silent?: boolean;
  resumed?: boolean;
}

function coverOf({ major, minor }: Slot): number {
  if (major <= 0) return 0;
  // With no minor axis the contact is a circle, and the script's 16/9 would have been applied to it.
  const scaledMinor = minor > 0 ? minor : (major * 16) / 9;
  return ellipseCover(major * MAJOR_SCALE, scaledMinor * MINOR_SCALE);
}

/** Reads the paper's touch script, which sends /mt for each change of a Linux multi-touch slot. */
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
    const next: Slot = { id, x, y, major, minor };
    for (const key of ['x', 'y', 'major', 'minor'] as const) {
      if (next[key] === UNKNOWN && before?.id === id) next[key] = before[key];
    }
    if (before?.id === id) {
      next.resumed = before.silent ? distance(before, next) <= RESTING_REACH : before.resumed;
    }
    this.slots.set(Math.round(slot), next);
  }

  /** Lifts all touches, because the sender is no longer heard. */
  expire(): void {
    for (const slot of this.slots.values()) slot.silent = true;
  }

  touches(): Touch[] {
    return [...this.slots]
      .filter(([, { x, y, silent }]) => !silent && x !== UNKNOWN && y !== UNKNOWN)
      .map(([n, slot]) => ({
        id: slot.id * MOST_TOUCHES + n,
        x: slot.x,
        y: slot.y,
        cover: coverOf(slot),
        resumed: slot.resumed,
      }));
  }
}
