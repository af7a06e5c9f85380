// Which code acts on which OSC address.

import type { Incoming } from '../inputs/osc/link';
import { tellBridge } from '../features/devices/osc/link';

/** The name of the source, for its contacts and its status. */
export const OSC = 'osc';

/** What it throws is counted as a fault, and shown after the message. */
export type OscHandler = (message: Incoming) => void;

const handlers = new Map<string, OscHandler>();

/** Acts on messages to exactly this address. Returns a function that stops that. */
export function onOsc(address: string, handler: OscHandler): () => void {
  handlers.set(address, handler);
  return () => void (handlers.get(address) === handler && handlers.delete(address));
}

export const handlerFor = (address: string) => handlers.get(address);

/** Answers a query, which is a message without arguments, at its own address and its sender's port. */
export function answerOsc(
  { address, from }: Incoming,
  args: (number | string)[],
  types?: string,
): void {
  tellBridge({ kind: 'answer', to: from.id, message: { address, args, types } });
}
