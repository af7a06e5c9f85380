// Touches that arrive over OSC, from the paper's touch script or from a TUIO tracker.

import { InputError, quoted } from '../../formats/errors';
import { TABLE_SIZE } from '../../plate/plate';
import { ellipseArea, FINGERTIP_AREA, type Contact } from '../contact';
import { checkRange, numbers, type OscArgument } from './message';

/** Its id is unique only within its sender. */
export type Touch = Pick<Contact, 'id' | 'x' | 'y' | 'area'>;

const MOST_TOUCHES = 64;

/** Trackers report a little beyond 0 to 1 at their edges. More than this means that they send pixels. */
const OVERSHOOT = 0.1;

function checkShares(names: string, ...shares: number[]): void {
  if (shares.some((share) => share < -OVERSHOOT || share > 1 + OVERSHOOT)) {
    throw new InputError(`${names} must be from 0 to 1`);
  }
}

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

export type TuioProfile = '2Dcur' | '2Dblb';

/** A frame further behind than this is not late: its tracker has started again. */
const RESTART_FRAMES = 100;
const REPEAT = -1;

const TABLE_AREA = TABLE_SIZE.length * TABLE_SIZE.width;

function readSet(profile: TuioProfile, args: OscArgument[]): Touch {
  const [id, x, y, , width, height, area] = numbers(
    args,
    profile === '2Dcur' ? 's x y' : 's x y a w h f',
  );
  checkShares('x and y', x, y);
  if (profile === '2Dcur') return { id, x, y: 1 - y, area: FINGERTIP_AREA };
  checkShares('w, h and f', width, height, area);
  const measured = area > 0 ? area * TABLE_AREA : Math.abs(ellipseArea(width, height));
  return { id, x, y: 1 - y, area: measured || FINGERTIP_AREA };
}

/** TUIO 1.1 cursors or blobs. A frame is `alive`, any `set`s and `fseq`, and acts as a whole. */
class Profile {
  touches = new Map<number, Touch>();
  private alive?: Set<OscArgument>;
  private changes = new Map<number, Touch>();
  private lastFrame = -Infinity;

  read(profile: TuioProfile, [command, ...args]: OscArgument[]): boolean {
    if (command === 'fseq') return this.endFrame(numbers(args, 'frame')[0]);
    if (command === 'alive') this.alive = new Set(args);
    else if (command === 'set') {
      const touch = readSet(profile, args);
      if (this.changes.size >= MOST_TOUCHES) throw new InputError('a frame has too many contacts');
      this.changes.set(touch.id, touch);
    } else throw new InputError(`${quoted(command)} is no TUIO command`);
    return false;
  }

  private endFrame(frame: number): boolean {
    const { alive, changes } = this;
    this.alive = undefined;
    this.changes = new Map();
    if (frame !== REPEAT) {
      if (frame < this.lastFrame && this.lastFrame - frame <= RESTART_FRAMES) return false;
      this.lastFrame = frame;
    }
    const all = [...new Map([...this.touches, ...changes])];
    this.touches = new Map(all.filter(([id]) => alive?.has(id) ?? true).slice(-MOST_TOUCHES));
    return true;
  }
}

/** Reads one TUIO tracker. */
export class TuioReader {
  private readonly profiles = { '2Dcur': new Profile(), '2Dblb': new Profile() };

  /** Returns whether a frame has taken effect. */
  read(profile: TuioProfile, args: OscArgument[]): boolean {
    return this.profiles[profile].read(profile, args);
  }

  /** A cursor and a blob with one session id are one contact, and the blob knows its size. */
  touches(): Touch[] {
    const { '2Dcur': cursors, '2Dblb': blobs } = this.profiles;
    return [...new Map([...cursors.touches, ...blobs.touches]).values()];
  }
}
