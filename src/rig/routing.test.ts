import { describe, expect, test } from 'vitest';
import { playerFor } from '../testing/engine';
import { ALUMINIUM } from '../testing/loop';
import { db, tone } from '../testing/signals';
import { parseRig, presetRig } from './rig';
import { laneShares, routingOf } from './routing';

const power = (gains) => gains.reduce((sum, gain) => sum + gain * gain, 0);
const exciter = (x, y, channel) => ({ kind: 'exciter', x, y, channel });

describe('panning', () => {
  test('twice the distance, in metres, is 6 dB less', () => {
    const size = { length: 1, width: 0.5 };
    const transducers = [exciter(0.6, 0.5, 0), exciter(0.5, 0.9, 1)];
    const [near, far] = laneShares({ size, transducers }, { x: 0.5, y: 0.5 });
    expect(db(near / far)).toBeCloseTo(6, 2);
  });

  test('a source on an exciter is 1 mm from it', () => {
    const size = { length: 1, width: 1 };
    const transducers = [exciter(0, 0, 0), exciter(0.128, 0, 1)];
    const [on, off] = laneShares({ size, transducers }, { x: 0, y: 0 });
    expect(db(on / off)).toBeCloseTo(7 * 6, 2);
  });

  test('every pickup and every lane keeps its power', () => {
    const { inputGains, outputGains } = routingOf(presetRig('paper'));
    for (let c = 0; c < 6; c++) expect(power(inputGains.map((row) => row[c]))).toBeCloseTo(1, 9);
    for (const c of [6, 7]) expect(power(inputGains.map((row) => row[c]))).toBe(0);
    const [left, right] = outputGains.slice(5);
    left.forEach((gain, lane) => expect(power([gain, right[lane]])).toBeCloseTo(1, 9));
    expect(left[0]).toBeGreaterThan(2 * right[0]);
    expect(left[2]).toBeCloseTo(right[2], 9);
  });
});

test('the crossover’s sides meet at 250 Hz, and part by 24 dB an octave', () => {
  const transducers = [
    { kind: 'pickup', x: 0.2, y: 0.2, channel: 0 },
    exciter(0.5, 0.5, 0),
    { kind: 'loudspeaker', x: 0, y: 1, channel: 1 },
  ];
  const player = playerFor({ ...ALUMINIUM, viscousDamping: 60 });
  player.performer.setRig(parseRig({ version: 1, transducers, stages: { guard: false } }));
  player.performer.strike({ x: 0.31, y: 0.16 });
  const [high, low] = player
    .render(1, [], 2)
    .map((signal) => [...Array(48_000).fill(0), ...signal]);
  const balance = (hertz) => db(tone(high, hertz).amplitude / tone(low, hertz).amplitude);
  expect(balance(250)).toBeCloseTo(0, 1);
  expect(balance(500)).toBeCloseTo(24.1, 0);
  expect(balance(125)).toBeCloseTo(-24.1, 0);
});

test('two transducers cannot share a channel', () => {
  const transducers = [exciter(0, 0, 3), { kind: 'loudspeaker', x: 0, y: 0, channel: 3 }];
  expect(() => parseRig({ version: 1, transducers })).toThrow(
    'transducers[1].channel is used twice',
  );
});
