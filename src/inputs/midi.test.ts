import { expect, test } from 'vitest';
import { cellLoad, notePosition, parseMidi } from './midi';

const parse = (...bytes) => parseMidi(Uint8Array.from(bytes));

test('controls and notes are read, with channels counted from 1', () => {
  expect(parse(0xbf, 7, 64)).toEqual({ kind: 'control', channel: 16, controller: 7, value: 64 });
  expect(parse(0x90, 60, 1)).toEqual({ kind: 'note', channel: 1, note: 60, velocity: 1 });
});

test('note-offs and the clock are passed over, and broken messages are named', () => {
  for (const bytes of [[0x90, 60, 0], [0x80, 60, 64], [0xf8]]) {
    expect(parse(...bytes).kind).toBe('other');
  }
  for (const bytes of [[], [7, 64], [0xb0, 7], [0xb0, 7, 128]]) {
    expect(parse(...bytes).kind).toBe('malformed');
  }
});

test('a load rises from the dead band to full scale', () => {
  const loads = [-5, 2, 12, 42, 100].map((steps) =>
    cellLoad(steps, { fullScale: 42, deadBand: 2 }),
  );
  expect(loads).toEqual([0, 0, 0.25, 1, 1]);
});

function zonesStruck(names, notes) {
  const polygon = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const zones = names.map((name) => ({ id: name, name, polygon }));
  return notes.map((note) => notePosition(zones, note)?.zone);
}

test('zones named after notes play them in the nearest octave', () => {
  const struck = zonesStruck(['C4', 'Bar F♯4', 'Bb4', 'C5'], [60, 72, 96, 54, 70, 62]);
  expect(struck).toEqual(['C4', 'C5', 'C5', 'Bar F♯4', 'Bb4', undefined]);
});

test('other zones take a key each, from middle C', () => {
  const struck = zonesStruck(['Glass', 'Oak', 'Plate A'], [60, 61, 62, 63, 59]);
  expect(struck).toEqual(['Glass', 'Oak', 'Plate A', 'Glass', 'Plate A']);
});
