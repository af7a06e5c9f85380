// Which fingers are on a frame, and whether a report of one is a new tap.
//
// Only a tip switch that goes off is a sure lift. A finger that is merely no longer reported may still
// be resting, so it is remembered, and does not strike if it is reported again close by.

import { distance, RESTING_REACH } from '../contact';

/** Position and size are shares of the frame, from its top left. A size of 0 is unknown. */
export interface Touch {
  id: number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** When it was last reported, in milliseconds. */
  time: number;
  /** It had been taken as lifted, but was down all along. */
  resumed?: boolean;
}

interface Finger {
  touch: Touch;
  down: boolean;
  /** A scan has passed without it. */
  leftOut?: boolean;
  /** The frame has signalled a lift, though not by the tip switch. */
  seemsLifted?: boolean;
}

/** Nobody lifts a finger and taps again in less time. */
const FASTEST_TAP_MILLISECONDS = 60;
/** Even a slow frame reports a moving finger more often than this. */
const SLOWEST_SCAN_MILLISECONDS = 200;
/** A share of the frame that no finger crosses between two reports. */
const LEAP = 0.25;
/** A lift is reported within this share of the frame from the finger's last place. */
const SAME_PLACE = 0.02;
const MOST_REMEMBERED = 256;
/** Above every id of a frame. It tells a new tap from the touch whose id it takes over. */
const SECOND_ID = 2 ** 32;

export class Fingers {
  /** By the frame's id, from the oldest to the newest. */
  private readonly known = new Map<number, Finger>();
  /** How this frame has been seen to end a touch. Its descriptor does not say. */
  private liftsBy?: 'tip switch' | 'leaving out';

  get touches(): Touch[] {
    return [...this.known.values()].filter(({ down }) => down).map(({ touch }) => touch);
  }

  has(id: number): boolean {
    return this.known.has(id);
  }

  /** Whether the finger with this id was last reported at this place. */
  isAt(place: Touch): boolean {
    const finger = this.known.get(place.id);
    return finger !== undefined && distance(finger.touch, place) <= SAME_PLACE;
  }

  press(touch: Touch): void {
    const { id } = touch;
    const old = this.known.get(id);
    const same = old && distance(old.touch, touch) <= this.reach(old, touch.time - old.touch.time);
    if (same && old.down) {
      this.known.set(id, { touch: { ...old.touch, ...touch, id: old.touch.id }, down: true });
      return;
    }
    const landed = { ...touch };
    if (same) landed.resumed = true;
    else if (old?.down && old.touch.id === id) landed.id += SECOND_ID;
    this.known.delete(id);
    this.known.set(id, { touch: landed, down: true });
    if (this.known.size > MOST_REMEMBERED) this.known.delete([...this.known.keys()][0]);
  }

  /** The finger's tip switch is off. */
  lift(id: number): void {
    this.known.delete(id);
  }

  /** From now on, a finger that a scan leaves out stays down. */
  trustTipSwitch(): void {
    this.liftsBy = 'tip switch';
  }

  /** Deals with the fingers that a scan has not found. */
  endScan({ found, overcounts }: { found: Set<number>; overcounts?: boolean }): void {
    for (const [id, finger] of this.known) {
      if (found.has(id)) continue;
      finger.leftOut = true;
      if (this.liftsBy === 'leaving out') this.liftInDoubt(id);
      else if (!this.liftsBy && !overcounts) finger.down = false;
    }
  }

  /** Lifts a finger on a sign that may be false. If it is back at once, it was resting. */
  liftInDoubt(id: number): void {
    const finger = this.known.get(id);
    if (finger) Object.assign(finger, { down: false, leftOut: true, seemsLifted: true });
  }

  /** The frame reports that nothing touches it. */
  liftAll(certainty: 'sure' | 'in doubt'): void {
    if (this.touches.length > 0) this.liftsBy ??= 'leaving out';
    if (certainty === 'sure') this.known.clear();
    else for (const id of this.known.keys()) this.liftInDoubt(id);
  }

  /** Lifts the fingers that were last reported at `time` or before, and returns their number. */
  expire(time: number): number {
    const quiet = [...this.known.values()].filter(({ down, touch }) => down && touch.time <= time);
    for (const finger of quiet) finger.down = false;
    return quiet.length;
  }

  /** How far from its last place a finger can be after this pause, and still be the same touch. */
  private reach({ down, leftOut, seemsLifted }: Finger, pause: number): number {
    if (down && pause <= SLOWEST_SCAN_MILLISECONDS) return Infinity;
    if (pause <= FASTEST_TAP_MILLISECONDS) return LEAP;
    if (seemsLifted) return -Infinity;
    // Optical frames stall, or lose a finger in another's shadow, and find it again some way on.
    return (down || leftOut) && this.liftsBy === 'tip switch' ? LEAP : RESTING_REACH;
  }
}
