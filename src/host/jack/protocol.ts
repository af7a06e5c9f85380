// What the page, `altar serve` and the JACK process tell each other.
//
//     page ── batches of calls ──▶ altar serve ──▶ JACK process
//          ◀────── reports ─────── (checks the calls, and keeps the standing ones)
//
// The socket carries MessagePack, because JSON has neither −Infinity nor arrays of samples.

import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';
import type { Problem } from '../../plate/solutions';
import type { Adapted } from '../../rig/adapted';
import type { Exchange } from '../../rig/station';
import type { HostFormat } from '../format';
import type { JackStatus, Load, Take } from '../host';
import type { PerformerCall } from '../live/performerCalls';

export const JACK_PATH = '/jack';
export const MAX_BATCH_BYTES = 2 ** 26;
export const MAX_CALLS = 2 ** 14;

/** What the process reports only while it is asked to. */
export type Watched = 'load' | 'scopes' | 'outputs';

/** The calls that are not the performer's, with their arguments. An `id` gets an `answer`. */
export interface HostCalls {
  /** Begins a page's first batch, before its scene. */
  open(format: HostFormat): void;
  /** A sign of life, once for each `status`. */
  alive(): void;
  settle(id: number): void;
  startTake(id: number, take: Take): void;
  /** A take of one sound, which is played as it is. */
  preview(id: number, samples: Float32Array): void;
  stopTake(id: number): void;
  sendToTable(batch: Float32Array): void;
  setMonitor(gains: Float32Array): void;
  setLoadCeiling(share: number): void;
  setTemporary(temporary: boolean): void;
  /** Whether the engine hears the input ports. */
  setListening(listening: boolean): void;
  watch(what: Watched, on: boolean): void;
  /** The input whose samples are reported, or none. */
  tap(channel?: number): void;
  /** The next samples of a file, for the first two inputs. */
  feed(left: Float32Array, right: Float32Array): void;
  stopFeed(): void;
  /** From the server alone: the page has gone. */
  leave(): void;
}

export type HostCall = {
  [Method in keyof HostCalls]: { method: Method; args: Parameters<HostCalls[Method]> };
}[keyof HostCalls];

export type Call = PerformerCall | HostCall;

export type Report =
  /** The first report after `open`, and then two a second. */
  | { kind: 'status'; status: JackStatus }
  | { kind: 'meters'; meters: Float32Array }
  /** The samples since the last of these, by channel. */
  | { kind: 'scopes'; input: Float32Array[]; output: Float32Array[] }
  | { kind: 'load'; load: Load }
  | { kind: 'recorded'; samples: Float32Array; complete: boolean; last: boolean }
  | { kind: 'tapped'; samples: Float32Array }
  /** The frames of the file that have been played since the last of these. */
  | { kind: 'fed'; frames: number }
  | { kind: 'unsolved'; problem: Problem }
  | { kind: 'adapted'; adapted: Adapted }
  | { kind: 'answer'; id: number; exchange?: Exchange; problem?: string }
  /** The socket closes after this. */
  | { kind: 'trouble'; why: string; advice: string };

/** A page may be this far ahead with a file's frames. */
export const FEED_FRAMES = 1 << 16;

const extensionCodec = new ExtensionCodec();
[Float32Array, Uint32Array].forEach((Kind, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Kind
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // Copied, because the bytes in a message need not be aligned.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  }),
);

/** In a list, `undefined` arrives as null. */
export const pack = (message: Call[] | Report) =>
  encode(message, { extensionCodec, ignoreUndefined: true });

/** No list can have more entries than its message has bytes, whatever its header says. */
export const unpack = (bytes: Uint8Array): unknown =>
  decode(bytes, { extensionCodec, maxArrayLength: Math.min(bytes.length, 2 ** 20) });
