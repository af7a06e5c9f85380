// Which code acts on which OSC address. Several features have addresses, and one device has the socket.

import type { Incoming, PageRequest } from '../inputs/osc/bridgeProtocol';
import type { Stop } from '../runtime/timers';
import type { RigEditor } from './rig';
import { createEvent } from './store';

/** What it throws is counted as a fault, and shown after the message. */
type Handler = (message: Incoming) => void;
/** For senders whose addresses vary. Returns whether the message was its own. */
type Reader = (message: Incoming) => boolean;

export function createOscRouter(rig: RigEditor) {
  const handlers = new Map<string, Handler>();
  const readers = new Set<Reader>();
  /** What is to go out. The device that holds the socket to the bridge listens here. */
  const outgoing = createEvent<[PageRequest]>();
  return {
    outgoing,
    /** Emitted when the bridge has gone. */
    lost: createEvent(),
    /** Acts on messages to exactly this address. */
    on(address: string, handler: Handler): Stop {
      handlers.set(address, handler);
      return () => void (handlers.get(address) === handler && handlers.delete(address));
    },
    onOthers: (reader: Reader): Stop => (readers.add(reader), () => void readers.delete(reader)),
    /** Returns whether anything took the message. */
    route(message: Incoming): boolean {
      const handler = handlers.get(message.address);
      handler?.(message);
      return handler !== undefined || [...readers].some((read) => read(message));
    },
    /** Sends to the rig's destination, if sending is on. Numbers go as floats, unless `types` has an `i`. */
    send(address: string, args: (number | string)[], types?: string): void {
      const { send, host, port } = rig.current().osc;
      if (send) outgoing.emit({ kind: 'send', host, port, message: { address, args, types } });
    },
    /** Answers a query, which is a message without arguments, at its own address and its sender's port. */
    answer({ address, from }: Incoming, args: (number | string)[], types?: string): void {
      outgoing.emit({ kind: 'answer', to: from.id, message: { address, args, types } });
    },
  };
}
