// Where and how hard a MIDI note strikes.

import { lerp } from '../dsp/math';
import type { Point, Zone } from '../scene/scene';
import { toTable, type Position } from '../scene/zones/zones';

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
