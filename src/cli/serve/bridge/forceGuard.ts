// Takes the force off a haptic device when the page that drives it no longer can.

import type { OutgoingMessage } from '../../../inputs/osc/message';

const GUARDED = ['/altar/pantograph/torques', '/altar/probe/force'];
const SILENCE_MILLISECONDS = 200;
/** UDP may lose a message, and this one must arrive. */
const REPEATS = 3;

type Send = (message: OutgoingMessage, host: string, port: number) => void;

/** Watches what one page sends. */
export class ForceGuard {
  private readonly last = new Map<string, { zero(): void; timer?: NodeJS.Timeout }>();

  constructor(private readonly send: Send) {}

  note({ address, args }: OutgoingMessage, host: string, port: number): void {
    if (!GUARDED.includes(address)) return;
    clearTimeout(this.last.get(address)?.timer);
    const zero = () => {
      for (let i = 0; i < REPEATS; i++) this.send({ address, args: [0, 0] }, host, port);
    };
    const pushes = args.some((value) => value !== 0);
    const timer = pushes ? setTimeout(zero, SILENCE_MILLISECONDS) : undefined;
    this.last.set(address, { zero, timer });
  }

  /** Sends zeros now, and forgets the page. */
  release(): void {
    for (const { zero, timer } of this.last.values()) {
      clearTimeout(timer);
      zero();
    }
    this.last.clear();
  }
}
