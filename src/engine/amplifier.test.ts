// The howl guard when someone turns the amplifier up by 30 dB, and when visitors are merely loud.

import { describe, expect, test } from 'vitest';
import { CEILING, Meter } from '../../wasm/protocol/engine';
import { presetRig } from '../rig/rig';
import { USUAL_FLAWS } from '../rig/virtual/flaws';
import { ALUMINIUM, exactCalibration, virtualLoop } from '../testing/loop';
import { LaptopLoop } from '../testing/room';
import { noise, peak } from '../testing/signals';
import { taps } from '../testing/sounds';

const GLASS = { ...ALUMINIUM, material: 'glass', thickness: 0.008 };
const ACRYLIC = { ...ALUMINIUM, material: 'acrylic', thickness: 0.01 };
/** 8 ms. */
const STEP = 384;
const STEPS_PER_SECOND = 125;
const DICE = noise(1000, 1, 8);

function table(preset, calibrated, roundTrip, period, plate, inputGain) {
  const options = { roundTrip, period, flaws: USUAL_FLAWS };
  const calibration = calibrated ? exactCalibration(preset, 1, 4096, options) : undefined;
  const { loop } = virtualLoop(preset, { inputGain, calibration }, 1, plate, options);
  loop.run(28_800);
  return {
    host: loop.host,
    amplify: (decibels) => loop.operator.setAmplifier(decibels),
    tap: (force) => loop.operator.tap({ x: 0.3, y: 0.4 }, force),
    run: () => loop.run(STEP),
  };
}

/** Its microphone clips in a howl. */
function laptop(roundTrip, plate, coupling) {
  const { stages } = presetRig('laptop');
  const loop = new LaptopLoop(plate, { stages, masterLevel: 0 }, coupling, roundTrip);
  let sound = [];
  return {
    host: loop.host,
    amplify: (decibels) => (loop.coupling = coupling * 10 ** (decibels / 20)),
    tap: (force) => (sound = taps(STEP / 48_000, force / 3, 1)),
    run: () => [loop.run(STEP, sound), (sound = [])][0],
  };
}

/** Calls `act` before each step. A step is at the ceiling if its peak is within 1 dB of it. */
function play(loop, seconds, act) {
  const peaks = Array.from({ length: seconds * STEPS_PER_SECOND }, (_, step) => {
    act(step);
    return Math.max(...loop.run().outputs.map(peak));
  });
  const atCeiling = peaks.filter((height) => height > 0.89 * CEILING).length / STEPS_PER_SECOND;
  return { peaks, atCeiling, meters: loop.host.meters() };
}

const LOOPS = [
  ['single, 64 frames', () => table('single', false, 64, 16, GLASS, 8)],
  ['single, 3900 frames', () => table('single', false, 3900, 128, ACRYLIC, 8)],
  ['calibrated single, 64 frames', () => table('single', true, 64, 16, ALUMINIUM, 25)],
  ['calibrated single, 3900 frames', () => table('single', true, 3900, 128, GLASS, 25)],
  ['paper, 1024 frames', () => table('paper', false, 1024, 128, ALUMINIUM, -6)],
  ['calibrated paper, 178 frames', () => table('paper', true, 178, 32, GLASS, 20)],
  ['laptop, 128 frames', () => laptop(128, ACRYLIC, 0.08)],
  ['laptop, 3900 frames', () => laptop(3900, ALUMINIUM, 0.03)],
];

describe.each(LOOPS)('%s', (_, build) => {
  test.each([
    ['in silence, before a tap', 0, 12, (loop) => loop.tap(0.3)],
    [
      'in silence, before a strike',
      0,
      12,
      (loop) => loop.host.performer.strike({ x: 0.3, y: 0.2 }),
    ],
    ['while the plate rings', 15, 0, (loop) => loop.tap(1)],
  ])('30 dB more %s is at the ceiling for 0.3 s at most', (_, turned, excited, excite) => {
    const loop = build();
    const { peaks, atCeiling, meters } = play(loop, 2, (step) => {
      if (step === turned) loop.amplify(30);
      if (step === excited) excite(loop);
    });
    expect(atCeiling).toBeGreaterThan(0);
    expect(atCeiling).toBeLessThanOrEqual(0.3);
    expect(meters[Meter.GuardGain]).toBeLessThan(0.5);
    expect(peaks.at(-1)).toBeLessThan(0.01);
  });
});

test.each([
  ['a calibrated table', () => table('single', true, 178, 32, GLASS, 25)],
  ['a laptop', () => laptop(3900, ALUMINIUM, 0.03)],
])('on %s, the howl does not break out again while the gain returns', (_, build) => {
  const loop = build();
  loop.amplify(30);
  play(loop, 2, (step) => step === 12 && loop.tap(0.5));
  const lowest = loop.host.meters()[Meter.GuardGain];
  let highest = 0;
  // Silence first, in which the gate would hide that the loop has become unstable.
  const { atCeiling } = play(loop, 24, (step) => {
    if (step > 2500 && step % 200 === 0) loop.tap(0.1);
    highest = Math.max(highest, loop.host.meters()[Meter.GuardGain]);
  });
  expect(highest).toBeGreaterThan(2 * lowest);
  expect(atCeiling).toBe(0);
});

describe.each([LOOPS[0], LOOPS[2], LOOPS[3], LOOPS[5]])('%s', (_, build) => {
  test('hard taps, rolls, scratches and mallets reach the ceiling, and are never dipped', () => {
    const loop = build();
    const strike = (x) => loop.host.performer.strike({ x, y: 0 }, 4);
    for (const act of [
      (step) => step % 80 || loop.tap(step ? 20 : 5),
      (step) => step % 10 || loop.tap(5),
      (step) => step % 4 || loop.tap(4 + DICE[step]),
      (step) => loop.tap(3 * DICE[step]),
      (step) => (step > 0 && step < 75) || step % 12 || [0, 1].forEach(strike),
    ]) {
      const { atCeiling, meters } = play(loop, 1, act);
      expect(atCeiling).toBeGreaterThan(0);
      expect([meters[Meter.GuardTrials], meters[Meter.GuardGain]]).toEqual([0, 1]);
    }
  });
});

test('a loud strike in silence is not dipped when it comes back through the microphone', () => {
  const loop = laptop(3900, ALUMINIUM, 0.03);
  const strike = (x) => loop.host.performer.strike({ x, y: 0 }, 4);
  const { meters } = play(loop, 2, (step) => step === 0 && [0, 1].forEach(strike));
  expect(meters[Meter.GuardTrials]).toBe(0);
});
