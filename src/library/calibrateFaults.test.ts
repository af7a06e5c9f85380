// What `calibrate` makes of cards that are short, late, noisy or out of step.

import { describe, expect, test } from 'vitest';
import { calibrate, parseScene, presetRig } from '../index';
import { ALUMINIUM } from '../testing/aluminium';
import { simulatedCard } from '../testing/card';

const scene = parseScene(ALUMINIUM);
const single = presetRig('single');
const placed = (kind, channels) =>
  channels.map((channel) => ({ kind, channel, x: 0.1 + channel / 8, y: 0.3 }));
const several = {
  ...single,
  transducers: [...placed('pickup', [0, 1, 2, 3]), ...placed('exciter', [0, 1])],
};
/** A little over 1 % at the sweeps' peak, hum at −70 dBFS, and a power supply's whine. */
const FLAWS = { bend: 0.16, hum: 4e-4, whine: 1e-4 };

/** The message that ends the calibration. It is 'Measured' if the ring-out, which is slow, would start. */
async function outcome(options, rig = single) {
  const card = simulatedCard({ inputs: rig === single ? 1 : 4, ...options });
  const onProgress = (step) => {
    if (step === 'Measured') throw new Error(step);
  };
  return calibrate({ scene, rig, card, onProgress }).catch(({ message }) => message);
}

function ppmIn(message) {
  expect(message).toMatch(/two different clocks.*one sound card.*one word clock/);
  const [, size, sign] = message.match(/([\d.]+) ppm (faster|slower)/);
  return sign === 'faster' ? Number(size) : -size;
}

describe('two clocks', () => {
  test.each([2, -2, 20, -20, 150, 1000, -1000])('%i ppm apart are named', async (ppm) => {
    expect(ppmIn(await outcome({ ...FLAWS, ppm, roundTrip: 3000 })) / ppm).toBeCloseTo(1, 1);
  });

  test('are named through noise that hides the difference between two sweeps', async () => {
    expect(ppmIn(await outcome({ ppm: 2, hiss: 3e-4 }))).toBeCloseTo(2, 0);
  });

  test('are named at a short round trip, and among jumps', async () => {
    const disturb = (frame, card) => (card.roundTrip = 64 + 32 * Math.floor(frame / 70_000));
    expect(ppmIn(await outcome({ ppm: 20, period: 32, disturb }))).toBe(20);
  });

  test('are named for many channels, or for those that have another clock', async () => {
    const all = await outcome({ ...FLAWS, ppm: -20 }, several);
    expect(ppmIn(all)).toBe(-20);
    expect(all).not.toContain('pickup');
    const some = await outcome({ ...FLAWS, ppm: [0, 0, 45, 45] }, several);
    expect(some).toContain('45 ppm faster at the pickup on input 3 and the pickup on input 4,');
  });
});

describe('one clock is not blamed', () => {
  test.each([
    ['one frame', 1, 45_000],
    ['a buffer', 128, 30_000],
  ])('for a round trip that keeps growing by %s', async (_, jump, frames) => {
    const disturb = (frame, card) => (card.roundTrip = 1000 + jump * Math.floor(frame / frames));
    expect(await outcome({ disturb })).toMatch(/^No two measurements agreed/);
  });

  test('for knocks', async () => {
    const disturb = (frame, card) => frame > 130_000 && frame % 20_000 < 128 && card.knock(0.02);
    expect(await outcome({ disturb })).toMatch(/^No two measurements agreed/);
  });

  test.each([
    [{ hiss: 3e-4 }, /^Measured/],
    [{ hum: 2e-4, whine: 4e-4 }, /^Measured/],
    [{ hiss: 3e-3 }, /too much noise/],
    [{ whine: 4e-3 }, /too much noise/],
  ])('for %j', async (options, message) => {
    expect(await outcome(options)).toMatch(message);
  });
});

describe('round trips', () => {
  test.each([
    [64, 16],
    [64.5, 32],
    [178.3, 32],
    [15_020, 1024],
  ])('%d frames at a period of %i are measured through all flaws', async (roundTrip, period) => {
    const card = simulatedCard({ ...FLAWS, roundTrip, period });
    const { calibration } = await calibrate({ scene, rig: single, card });
    expect(Math.abs(calibration.delays[0] + 32 - roundTrip)).toBeLessThan(3);
  });

  test.each([15_100, 17_000, 24_000, 50_000])('%i frames are too long', async (roundTrip) => {
    const message = await outcome({ roundTrip });
    const [, frames] = message.match(/too long: (\d+) samples.*smaller audio buffer/) ?? [
      message,
      message,
    ];
    expect(Math.abs(frames - roundTrip), message).toBeLessThan(16);
  });

  test('40 frames are too short', async () => {
    expect(await outcome({ roundTrip: 40, period: 16 })).toMatch(/too short: 40 samples/);
  });
});
