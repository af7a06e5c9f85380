// The MIDI messages that the table acts on: a load cell's reading, and where and how hard a note strikes.

import { clamp, lerp } from '../dsp/math';
import type { MidiControl, MidiSettings } from '../rig/midi';
import type { Point, Zone } from '../scene/scene';
import { toTable, type Position } from '../scene/zones/zones';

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

const MIDDLE_C = 60;
const SEMITONES = 'C D EF G A B';
/** Near the middle, where a bar's fundamental is strong, but off a plate's central nodal lines. */
const STRIKE_POINT: Point = [0.44, 0.37];

const wrap = (value: number, length: number) => ((value % length) + length) % length;

/** The MIDI note of a name such as `C4`, `Bar F♯5` or `Bb`. Middle C is C4. */
function namedNote(name: string): number | undefined {
  const match = /(?:^|\s)([A-G])([#♯]?)([b♭]?)(\d?)$/.exec(name.trim());
  if (!match) return undefined;
  const [, letter, sharp, flat, octave] = match;
  return 12 * (Number(octave || 4) + 1) + SEMITONES.indexOf(letter) + sharp.length - flat.length;
}

function zoneFor(zones: Zone[], note: number): Zone | undefined {
  const named = zones.flatMap((zone) => {
    const pitch = namedNote(zone.name);
    return pitch === undefined ? [] : [{ zone, distance: Math.abs(pitch - note) }];
  });
  if (2 * named.length <= zones.length) return zones[wrap(note - MIDDLE_C, zones.length)];
  const octaves = named.filter(({ distance }) => distance % 12 === 0);
  return octaves.sort((a, b) => a.distance - b.distance).at(0)?.zone;
}

function onZone(zone: Zone, point: Point): Position {
  const [x, y] = toTable(zone, point);
  return { x, y, zone: zone.id };
}

/**
 * Zones that are named after notes play those notes, in the nearest octave. Others take a key each,
 * from middle C up. On a single plate, each octave walks from the centre to a corner.
 */
export function notePosition(zones: Zone[], note: number): Position | undefined {
  if (zones.length === 1) {
    const way = wrap(note, 12) / 11;
    return onZone(zones[0], [lerp(0.5, 0.08, way), lerp(0.5, 0.12, way)]);
  }
  const zone = zoneFor(zones, note);
  return zone && onZone(zone, STRIKE_POINT);
}

/** Velocity 100 is a normal tap, and 127 about as hard as a pen can strike. */
export const noteForce = (velocity: number): number => (velocity / 100) ** 1.5;
