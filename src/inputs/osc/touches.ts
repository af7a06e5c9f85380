// What the readers of /mt and TUIO have in common.

import { InputError } from '../../formats/errors';
import type { Contact } from '../contact';

/** Its id is unique only within its sender. */
export type Touch = Pick<Contact, 'id' | 'x' | 'y' | 'area'>;

export const MOST_TOUCHES = 64;

/** Trackers overshoot a little at their edges. Pixels in place of shares overshoot a lot. */
const OVERSHOOT = 0.1;

export function checkShares(names: string, ...shares: number[]): void {
  if (shares.some((share) => share < -OVERSHOOT || share > 1 + OVERSHOOT)) {
    throw new InputError(`${names} must be from 0 to 1`);
  }
}
