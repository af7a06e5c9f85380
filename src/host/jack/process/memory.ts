// What the JACK process shares with its audio thread besides the link: the ways in and out that Web
// Audio's own nodes provide in a browser.

import { RingBuffer } from 'ringbuf.js';
import { FEED_FRAMES } from '../protocol';

export enum Switch {
  /** 1 while the engine hears the input ports. */
  Listening,
  /** The input that is copied into `tapped`, counted from 1. */
  Tapped,
  /** The frames of the file that have been written and played, and the first that is still wanted. */
  Written,
  Played,
  Wanted,
  Count,
}

const TAPPED_FRAMES = 1 << 18;

export const createJackMemory = () => ({
  switches: new Int32Array(new SharedArrayBuffer(4 * Switch.Count)),
  tapped: RingBuffer.getStorageForCapacity(TAPPED_FRAMES, Float32Array),
  /** A ring for each side. It has room for a stopped file's frames beside those of the next. */
  feed: [0, 1].map(() => new Float32Array(new SharedArrayBuffer(4 * 2 * FEED_FRAMES))),
});

export type JackMemory = ReturnType<typeof createJackMemory>;

/** One thread's view of the file that is played into the first two inputs. Its counts may wrap round. */
export class Feed {
  private readonly switches: Int32Array;
  private readonly rings: Float32Array[];
  private readonly mask: number;
  private reported = 0;

  constructor({ switches, feed }: JackMemory) {
    this.switches = switches;
    this.rings = feed;
    this.mask = feed[0].length - 1;
  }

  /** Frames that do not fit are dropped. A page that keeps within `FEED_FRAMES` sends none. */
  write(sides: Float32Array[]): void {
    const { switches, mask } = this;
    const written = Atomics.load(switches, Switch.Written);
    const room = FEED_FRAMES - ((written - this.reported) | 0);
    const frames = Math.min(room, ...sides.map(({ length }) => length));
    this.rings.forEach((ring, c) => {
      for (let i = 0; i < frames; i++) ring[(written + i) & mask] = sides[c][i];
    });
    Atomics.add(switches, Switch.Written, frames);
  }

  stop(): void {
    this.reported = Atomics.load(this.switches, Switch.Written);
    Atomics.store(this.switches, Switch.Wanted, this.reported);
  }

  /** The frames that were played since the last call. */
  takePlayed(): number {
    const frames = Math.max(0, (Atomics.load(this.switches, Switch.Played) - this.reported) | 0);
    this.reported = (this.reported + frames) | 0;
    return frames;
  }

  /** Audio thread. */
  addTo(inputs: Float32Array[], frames: number): void {
    const { switches, rings, mask } = this;
    const wanted = Atomics.load(switches, Switch.Wanted);
    let played = switches[Switch.Played];
    if (((wanted - played) | 0) > 0) played = wanted;
    const count = Math.min(frames, (Atomics.load(switches, Switch.Written) - played) | 0);
    for (let c = 0; c < rings.length; c++) {
      for (let i = 0; i < count; i++) inputs[c][i] += rings[c][(played + i) & mask];
    }
    Atomics.store(switches, Switch.Played, (played + count) | 0);
  }
}
