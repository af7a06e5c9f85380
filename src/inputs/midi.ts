// The MIDI messages that the table acts on, and what a load cell's reading means.

import { clamp } from '../dsp/math';
import type { MidiControl, MidiSettings } from '../rig/midi';

export type MidiMessage =
  | ({ kind: 'control'; value: number } & MidiControl)
  | { kind: 'note'; channel: number; note: number; velocity: number }
  | { kind: 'other' | 'malformed' };

const NOTE_ON = 0x90;
const CONTROL_CHANGE = 0xb0;

/** Web MIDI hands over one whole message at a time, with its status byte. */
export function parseMidi(bytes: Uint8Array): MidiMessage {
  const [status = 0, first, second] = bytes;
  if (status < 0x80) return { kind: 'malformed' };
  const [type, channel] = [status & 0xf0, (status & 0x0f) + 1];
  if (type !== NOTE_ON && type !== CONTROL_CHANGE) return { kind: 'other' };
  if (bytes.length !== 3 || first > 127 || second > 127) return { kind: 'malformed' };
  if (type === NOTE_ON) {
    // With no velocity it is a note-off, and a struck plate rings on.
    return second > 0
      ? { kind: 'note', channel, note: first, velocity: second }
      : { kind: 'other' };
  }
  return { kind: 'control', channel, controller: first, value: second };
}

/** One cell's load, from 0 to 1, for a reading that lies `steps` above its zero. */
export function cellLoad(steps: number, { fullScale, deadBand }: MidiSettings): number {
  return clamp((steps - deadBand) / Math.max(fullScale - deadBand, 1), 0, 1);
}
