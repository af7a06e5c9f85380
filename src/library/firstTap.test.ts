import { describe, expect, test } from 'vitest';
import { calibrate, parseScene, Player, presetRig } from '../index';
import { ALUMINIUM } from '../testing/aluminium';
import { playOn, RoughTable } from '../testing/roughTable';
import { db, peak, rms } from '../testing/signals';

const scene = parseScene(ALUMINIUM);
const SPOT = { x: 0.31, y: 0.16 };
/** A room that is noisier than it was for the calibration. */
const NOISY = { hiss: 3e-4, hum: 1e-3 };

/** Taps 0.5 s after the start. Gives the level of the ring, and the peak just before the tap. */
async function firstTap(rig, options) {
  const table = new RoughTable(rig, { ...NOISY, ...options });
  const player = await Player.open({ scene, rig });
  const before = playOn(table, player, 0.5).subarray(-4800);
  table.tap(SPOT);
  return { ring: db(rms(playOn(table, player, 0.6).subarray(9600))), hiss: peak(before) };
}

describe.each([100.4, 3000.3])('one piezo, calibrated at a round trip of %f', async (roundTrip) => {
  const single = presetRig('single');
  const card = new RoughTable(single, { roundTrip, period: 96 });
  const calibrated = await calibrate({ scene, rig: single, card });

  test.each([
    [0, 0, -3],
    [0.5, 30, -3],
    [700.25, 30, -3],
    [-30.5, 30, -20],
  ])(
    'rings at the first tap when that is %f longer, at %i dB in and %i dB out',
    async (longer, inputGain, masterLevel) => {
      const rig = { ...calibrated, inputGain, masterLevel, gateThreshold: -50 };
      const bare = { ...rig, stages: { ...rig.stages, subtraction: false } };
      const open = await firstTap(bare, { roundTrip: roundTrip + longer, gain: 0 });
      const closed = await firstTap(rig, { roundTrip: roundTrip + longer });
      expect(open.ring).toBeGreaterThan(-60);
      expect(Math.abs(closed.ring - open.ring)).toBeLessThan(1.5);
      expect(closed.hiss).toBe(0);
    },
  );

  test('rings at the first tap while the amplifier is off', async () => {
    const bare = { ...calibrated, stages: { ...calibrated.stages, subtraction: false } };
    const rig = (one) => ({ ...one, inputGain: 20 });
    const open = await firstTap(rig(bare), { roundTrip, gain: 0 });
    const { ring } = await firstTap(rig(calibrated), { roundTrip, gain: 0 });
    expect(Math.abs(ring - open.ring)).toBeLessThan(1.5);
  });
});
