// OSC 1.0 packets. osc-js packs and unpacks single messages. Bundles are walked here, because the
// library rounds their time tags, ignores their element sizes and loses all of one to a bad message.

import OSC from 'osc-js';
import { errorMessage, InputError, quoted } from '../../formats/errors';
import type { OscArgument, OscMessage, OutgoingMessage } from './message';

export interface Packet {
  /** `time` is in milliseconds since 1970, and far in the past for "immediately". */
  messages: { message: OscMessage; time: number }[];
  faults: string[];
}

const BUNDLE = new TextEncoder().encode('#bundle\0');
const BUNDLE_HEADER = 16;
const DEEPEST_BUNDLE = 16;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
/** Tags that osc-js lacks, and ones of the same size that it reads in their place. */
const STAND_INS: Record<string, string> = { S: 's', c: 'i', r: 'i', m: 'i', '[': 'N', ']': 'N' };

const pad = (length: number) => (length + 3) & ~3;

/** The float 0.002 is not the double 0.002, and would fall outside a limit that its sender meant. */
function asWritten(float: number): number {
  const short = Number(float.toPrecision(7));
  return Math.fround(short) === float ? short : float;
}

function argument(tag: string, value: unknown): OscArgument {
  if (tag === 's' || tag === 'S') return value as string;
  if (tag === 'c') return String.fromCharCode(value as number);
  if (tag === 'I') return 1;
  if (!'ihfdTF'.includes(tag)) return null;
  const number = Number(value);
  if (!Number.isFinite(number)) throw new InputError(`has ${number} for a number`);
  return tag === 'f' ? asWritten(number) : number;
}

function readMessage(bytes: Uint8Array): OscMessage {
  const addressEnd = bytes.indexOf(0);
  if (bytes[0] !== 0x2f || addressEnd < 0) throw new InputError('A packet has no OSC address');
  const address = new TextDecoder().decode(bytes.subarray(0, addressEnd));
  const tagsStart = pad(addressEnd + 1);
  if (tagsStart === bytes.length) return { address, args: [] }; // Early senders have no type tags.

  try {
    // A copy, as osc-js ignores a view's offset. The spare zeros expose a string that has no end.
    const copy = new Uint8Array(bytes.length + 4);
    copy.set(bytes);
    if (copy[tagsStart] !== 0x2c) throw new InputError('has no type tags');
    const tags: string[] = [];
    for (let at = tagsStart + 1; copy[at] !== 0; at++) {
      const tag = String.fromCharCode(copy[at]);
      if (tag in STAND_INS) copy[at] = STAND_INS[tag].charCodeAt(0);
      else if (!'ihtfdsbTFNI'.includes(tag)) throw new InputError(`has the type ${quoted(tag)}`);
      tags.push(tag);
    }
    const unpacked = new OSC.Message(address);
    const end = unpacked.unpack(new DataView(copy.buffer));
    if (end > bytes.length) throw new InputError('is cut off');
    if (copy.subarray(end).some(Boolean)) throw new InputError('has more data than types');
    const args = tags.flatMap((tag, i) =>
      '[]'.includes(tag) ? [] : argument(tag, unpacked.args[i]),
    );
    return { address, args };
  } catch (error) {
    const cause = error instanceof InputError ? error.message : 'is cut off';
    throw new InputError(`${quoted(address)} ${cause}`);
  }
}

function readBundle(bytes: Uint8Array, outerTime: number, depth: number, packet: Packet): void {
  if (bytes.length < BUNDLE_HEADER) throw new InputError('A bundle is cut off');
  if (depth >= DEEPEST_BUNDLE) throw new InputError('Bundles are nested too deeply');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const seconds = view.getUint32(8) + view.getUint32(12) / 2 ** 32 - SECONDS_FROM_1900_TO_1970;
  const time = Math.max(outerTime, 1000 * seconds);
  for (let at = BUNDLE_HEADER; at < bytes.length;) {
    const end = at + 4 + (at + 4 <= bytes.length ? view.getUint32(at) : 0);
    if (end > bytes.length) throw new InputError('A bundle is cut off');
    readElement(bytes.subarray(at + 4, end), time, depth + 1, packet);
    at = end;
  }
}

function readElement(bytes: Uint8Array, time: number, depth: number, packet: Packet): void {
  try {
    if (BUNDLE.every((byte, i) => bytes[i] === byte)) readBundle(bytes, time, depth, packet);
    else packet.messages.push({ message: readMessage(bytes), time });
  } catch (error) {
    packet.faults.push(errorMessage(error));
  }
}

/** Never throws. A bad message costs only itself, not the rest of its bundle. */
export function readPacket(bytes: Uint8Array): Packet {
  const packet: Packet = { messages: [], faults: [] };
  readElement(bytes, -Infinity, 0, packet);
  return packet;
}

/** osc-js writes one byte for each character, so it is given the UTF-8 bytes as characters. */
const utf8 = (text: string) =>
  Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');

export function writeMessage({ address, args, types }: OutgoingMessage): Uint8Array {
  const typed = args.map((value, i) =>
    typeof value === 'string'
      ? { type: 's' as const, value: utf8(value) }
      : { type: types?.[i] === 'i' ? ('i' as const) : ('f' as const), value },
  );
  // The library declares plain values, but takes these pairs.
  return new OSC.TypedMessage(utf8(address), typed as never[]).pack();
}
