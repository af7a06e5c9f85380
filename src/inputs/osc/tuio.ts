// TUIO 1.1 cursors and blobs. A frame is `alive`, any `set`s and `fseq`, and acts as a whole.

import { InputError, quoted } from '../../formats/errors';
import { ellipseCover } from '../contact';
import { numbers, type OscArgument } from './message';
import { checkShares, MOST_TOUCHES, type Touch } from './touches';

export const TUIO_PROFILES = ['2Dcur', '2Dblb'] as const;
export type TuioProfile = (typeof TUIO_PROFILES)[number];

/** The number of a frame that only repeats the tracker's state. */
export const REPEAT = -1;

/** The messages of a frame before its `fseq`. */
export interface Draft {
  alive?: Set<OscArgument>;
  sets: Touch[];
}

export interface Frame extends Draft {
  profile: TuioProfile;
  number: number;
  /** When it arrived, in milliseconds. */
  time: number;
}

function readSet(profile: TuioProfile, args: OscArgument[]): Touch {
  const [id, x, y, , width, height, area] = numbers(
    args,
    profile === '2Dcur' ? 's x y' : 's x y a w h f',
  );
  checkShares('x and y', x, y);
  if (profile === '2Dcur') return { id, x, y: 1 - y, cover: 0 };
  checkShares('w, h and f', width, height, area);
  return { id, x, y: 1 - y, cover: area > 0 ? area : Math.abs(ellipseCover(width, height)) };
}

export function addToDraft(draft: Draft, profile: TuioProfile, message: OscArgument[]): void {
  const [command, ...args] = message;
  if (command === 'alive') draft.alive = new Set(args);
  else if (command === 'set') {
    const touch = readSet(profile, args);
    const others = draft.sets.filter(({ id }) => id !== touch.id);
    if (others.length >= MOST_TOUCHES) throw new InputError('a frame has too many contacts');
    draft.sets = [...others, touch];
  } else throw new InputError(`${quoted(command)} is no TUIO command`);
}

/** What a tracker's frames have said of one profile. */
export interface ProfileState {
  touches: Touch[];
  /** The newest frame that was no repeat. */
  last?: Pick<Frame, 'number' | 'time'>;
}

/** A frame that is further behind, or comes after a longer pause, was not held up by the network. */
const LATE = { frames: 100, milliseconds: 3000 };

export function orderOf(frame: Frame, { last }: ProfileState): 'next' | 'late' | 'restart' {
  if (!last || frame.number === REPEAT || frame.number >= last.number) return 'next';
  const isLate =
    last.number - frame.number <= LATE.frames && frame.time - last.time < LATE.milliseconds;
  return isLate ? 'late' : 'restart';
}

/** Of touches with the same id, the last one counts. */
export const mergeById = (touches: Touch[]): Touch[] => [
  ...new Map(touches.map((touch) => [touch.id, touch])).values(),
];

export function applyFrame(
  { alive, sets, number, time }: Frame,
  before: ProfileState,
): ProfileState {
  const touches = mergeById([...before.touches, ...sets]).filter(
    ({ id }) => alive?.has(id) ?? true,
  );
  return {
    touches: touches.slice(-MOST_TOUCHES),
    last: number === REPEAT ? before.last : { number, time },
  };
}
