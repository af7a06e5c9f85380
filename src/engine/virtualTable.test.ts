import { expect, test } from 'vitest';
import { virtualLoop } from '../testing/loop';
import { db, partial, peak, rms } from '../testing/signals';

const click = (output) =>
  Array.from({ length: output + 1 }, (_, c) => (c === output ? Float32Array.of(0.5) : undefined));
const onset = (signal) => signal.findIndex((sample) => sample !== 0);

function quietLoop(seed = 1) {
  const { loop } = virtualLoop('paper', {}, seed);
  loop.operator.setConverters(0);
  return loop;
}

function lowestMode(loop) {
  loop.operator.tap({ x: 0.5, y: 0.5 }, 1, 0.01);
  return partial(loop.run(28_000).inputs[2], 63.5, 48_000, 12_000, 16_000);
}

test('the lowest mode is that of a hinged Dibond plate, and drifts as told', () => {
  const hinged = (Math.PI / 2) * Math.sqrt(86 / 3.8) * (0.594 ** -2 + 0.42 ** -2);
  const loop = quietLoop();
  const fresh = lowestMode(loop);
  expect(Math.abs(fresh.frequency / hinged - 1)).toBeLessThan(0.05);
  const decayRate = 0.025 * 2 * Math.PI * hinged + 15;
  expect(Math.abs((fresh.t60 * decayRate) / Math.log(1000) - 1)).toBeLessThan(0.12);
  expect(fresh.t60 * 48_000).toBeGreaterThan(8192);

  loop.operator.setDrift({ frequency: 1.005, damping: 1.2 });
  const drifted = lowestMode(loop);
  expect(drifted.frequency / fresh.frequency).toBeCloseTo(1.005, 3);
  expect(fresh.t60 / drifted.t60).toBeCloseTo(1.2, 2);
});

test('each pair has its own round trip, which can jump', () => {
  const loop = quietLoop();
  loop.operator.setDelay(0, 1000);
  loop.operator.setDelay(1, 1777);
  loop.operator.setDelay(2, 3000);
  const { inputs, outputs } = loop.run(4000, click(2));
  const roundTrips = inputs.slice(0, 6).map((input) => onset(input) - onset(outputs[2]));
  expect(roundTrips).toEqual([1000, 1000, 1777, 1777, 3000, 3000]);
});

test('noise has its set level, and the seed decides everything', () => {
  const record = (seed) => {
    const { loop } = virtualLoop('single', {}, seed);
    loop.operator.setConverters(1e-4);
    return loop.run(24_000, click(0)).inputs[0];
  };
  const [first, again, other] = [1, 1, 2].map(record);
  expect(db(rms(first.subarray(0, 2800)) / 1e-4)).toBeCloseTo(0, 0);
  expect(peak(first)).toBeGreaterThan(1e-3);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});
