// TUIO 1.1 cursors and blobs. A frame is `alive`, any `set`s and `fseq`, and acts as a whole.

import { InputError, quoted } from '../../formats/errors';
import { ellipseArea, FINGERTIP_AREA } from '../contact';
import { numbers, type OscArgument } from './message';
import { checkShares, MOST_TOUCHES, type Touch } from './touches';

export type TuioProfile = '2Dcur' | '2Dblb';

/** A frame further behind than this is not late: its tracker has started again. */
const RESTART_FRAMES = 100;
const REPEAT = -1;

/** An ellipse that fills the table is π/4 of it. */
const TABLE_AREA = (4 / Math.PI) * ellipseArea(1, 1);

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

/** Reads one tracker. */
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
