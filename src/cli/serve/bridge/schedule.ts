// Holds a bundle back until its time tag.

import type { OscMessage } from '../../../inputs/osc/message';
import type { Packet } from '../../../inputs/osc/packet';

/** A tag further ahead is more likely a wrong clock than a plan. */
const HORIZON_SECONDS = 10;
/** A wait this long is felt as a fault, unless the sender meant it. */
const NOTICED_MILLISECONDS = 750;
/** Timers are no finer than this, and a tag of "now" may be rounded up. */
const SOON_MILLISECONDS = 2;
const MOST_HELD = 20_000;

const clockHint = (delay: number) =>
  `Messages came with a time tag ${(delay / 1000).toFixed(1)} s ahead, and waited that long. If ` +
  'that was not meant, the sender’s clock is ahead: set it, or have it send “immediately”.';

export function createSchedule(onFault: (text: string) => void, onHint?: (text: string) => void) {
  let held = 0;

  return function schedule({ messages }: Packet, deliver: (messages: OscMessage[]) => void): void {
    const now = Date.now();
    const byDelay = new Map<number, OscMessage[]>();
    for (const { message, time } of messages) {
      const delay = time - now > SOON_MILLISECONDS ? Math.round(time - now) : 0;
      const group = byDelay.get(delay);
      if (group) group.push(message);
      else byDelay.set(delay, [message]);
    }
    for (const [delay, group] of byDelay) {
      if (delay === 0) deliver(group);
      else if (delay > 1000 * HORIZON_SECONDS) {
        const ahead = Math.round(delay / 1000);
        onFault(`A time tag ${ahead} s ahead was taken as now. Check the sender’s clock`);
        deliver(group);
      } else if (held + group.length > MOST_HELD) {
        onFault('A bundle was dropped, because too many are waiting for their time');
      } else {
        if (delay >= NOTICED_MILLISECONDS) onHint?.(clockHint(delay));
        held += group.length;
        setTimeout(() => ((held -= group.length), deliver(group)), delay).unref();
      }
    }
  };
}
