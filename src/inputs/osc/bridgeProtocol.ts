// What the page and the bridge tell each other, as JSON. Ordinary clients speak binary OSC instead.

import * as z from 'zod';
import type { OscMessage } from './message';

export const OSC_PATH = '/osc';
/** The WebSocket subprotocol that marks the page. */
export const PAGE_PROTOCOL = 'altar-page';

export interface Sender {
  host: string;
  /** Names the way back to the sender. */
  id: string;
}

export interface Incoming extends OscMessage {
  from: Sender;
}

export interface Listening {
  host: string;
  ports: number[];
  /** Why there is no port. */
  problem?: string;
}

/** The bridge sends the next one only when the page is `ready`, so nothing piles up in the browser. */
export interface Batch {
  messages: Incoming[];
  faults: number;
  lastFault?: string;
  /** Advice for the user, by topic. */
  hints?: Record<string, string>;
  /** Only in the first batch. */
  listening?: Listening;
}

const message = z.object({
  address: z.string().startsWith('/'),
  args: z.array(z.union([z.number(), z.string()])),
  types: z.string().optional(),
});

export const requestSchema = z.discriminatedUnion('kind', [
  /** `wake` asks for a batch in that many ms, even an empty one: a hidden tab's timers are slow. */
  z.object({ kind: z.literal('ready'), wake: z.number().min(0).max(1000).optional() }),
  z.object({ kind: z.literal('answer'), to: z.string(), message }),
  z.object({ kind: z.literal('send'), host: z.string().min(1), port: z.int(), message }),
]);

export type PageRequest = z.output<typeof requestSchema>;
