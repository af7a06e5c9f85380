// Tracking and adaptation on a table with hum, noise, distortion and a fractional delay.

import { describe, expect, test } from 'vitest';
import { Lock, MAX_BLOCK, Meter } from '../../wasm/protocol/engine';
import { concatenate } from '../dsp/math';
import { encodeSamples } from '../formats/samples';
import { measureTable } from '../rig/calibrate/measure';
import { wiringOf } from '../rig/calibration';
import { presetRig } from '../rig/rig';
import { ALL_STAGES, onlyStages } from '../rig/stages';
import { defaultScene } from '../scene/scene';
import { playerFor } from '../testing/engine';
import { ALUMINIUM, exactCalibration, virtualLoop } from '../testing/loop';
import { playOn, RoughTable } from '../testing/roughTable';
import { db, difference, noise, peak, rms } from '../testing/signals';

const TAPS = 8192;
const DELAY = 100;
/** Where `RoughTable` has the middle of its interpolation at `DELAY` + 32. */
const ROUND_TRIP = DELAY + 20.3;
const SINGLE = presetRig('single');
const DRIFT = { frequency: 1.005, damping: 1.2 };
const spot = (i) => ({ x: 0.31 + 0.07 * (i % 5), y: 0.16 + 0.2 * (i % 3) });

/** The table's response to a click that is too faint to be distorted. */
function trueResponse(change) {
  const table = new RoughTable(SINGLE, { roundTrip: ROUND_TRIP, hum: 0, hiss: 0 });
  table.change(change);
  const heard = [];
  playOn(
    table,
    { process: ([input], [output]) => (output[0] = heard.push(input.slice()) > 1 ? 0 : 1e-4) },
    0.2,
  );
  return concatenate(heard)
    .slice(DELAY, DELAY + TAPS)
    .map((sample) => sample * 1e4);
}

function roughLoop(changes = {}, options = {}, response = trueResponse()) {
  const paths = [{ input: 0, output: 0, response: encodeSamples(response) }];
  const calibration = { sampleRate: 48_000, wiring: wiringOf(SINGLE), delays: [DELAY], paths };
  const host = playerFor(ALUMINIUM);
  host.setRig(presetRig('single', { calibration, inputGain: 20, masterLevel: 0, ...changes }));
  host.flush();
  const table = new RoughTable(SINGLE, {
    roundTrip: ROUND_TRIP,
    hum: 1e-4,
    hiss: 2e-5,
    ...options,
  });
  const { engine } = host.loop;
  const locks = new Set();
  const run = (seconds) =>
    playOn(table, host, seconds, () => locks.add(engine.meters[Meter.Locks]));
  run(0.5);
  locks.clear();
  /** The subtraction in dB, while the plate rings after a tap. */
  function tap(i) {
    table.tap(spot(i), 0.25);
    run(0.3);
    const cancellation = -db(engine.meters[Meter.Residuals]) / 2;
    run(0.2);
    return cancellation;
  }
  return { table, engine, locks, run, tap };
}

function pathIn(engine) {
  const blocks = [];
  while (engine.readPath(0, 0, blocks.length)) blocks.push(engine.pathTaps.slice());
  return concatenate(blocks);
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const taps = (loop, count) => Array.from({ length: count }, (_, i) => loop.tap(i));
const FIXED = { stages: { ...ALL_STAGES, adaptation: false } };

describe('tracking', () => {
  test.each([0.5, -0.3, 40.5, -70])(
    'a delay that is %f frames off cancels within 2 dB of the calibrated one',
    (off) => {
      const exact = mean(taps(roughLoop(FIXED), 4).slice(1));
      const loop = roughLoop(FIXED, { roundTrip: ROUND_TRIP + off, period: 32 });
      expect(exact).toBeGreaterThan(30);
      expect(mean(taps(loop, 4).slice(1))).toBeGreaterThan(exact - 2);
      expect([...loop.locks]).toEqual([Lock.Locked]);
    },
  );

  test('finds the pilot noise under a hiss that is louder than its return', () => {
    const { engine, run } = roughLoop({ gateThreshold: -30 }, { roundTrip: 900.3, hiss: 2e-3 });
    expect(engine.meters[Meter.Locks]).toBe(Lock.Locked);
    expect(Math.abs(engine.meters[Meter.Delays] - 880)).toBeLessThanOrEqual(1);
    expect(peak(run(0.1))).toBe(0);
  });

  test.each([
    ['a glide', (time) => (50 + 150 * time) * time],
    ['a steady tone', (time) => 431 * time],
  ])('%s from outside, which the feedback can cancel, does not mislead it', (_, cycles) => {
    const stages = onlyStages('subtraction', 'tracking');
    const { table, engine, locks, run } = roughLoop({ stages, inputGain: 15 });
    table.outside = (time) => 0.02 * Math.sin(2 * Math.PI * cycles(time));
    expect(rms(run(3))).toBeGreaterThan(0.01);
    expect([...locks]).toEqual([Lock.Locked]);
    expect(engine.meters[Meter.Delays]).toBe(DELAY);
  });

  test('feedback that fades through the hum starts no search', async () => {
    const { rig, loop } = virtualLoop('single', { masterLevel: -3 }, 1, defaultScene());
    loop.setRig({ ...rig, inputGain: 0, calibration: await measureTable(loop, rig) });
    loop.run(24_000);
    const locks = new Set();
    for (const i of [1, 2]) {
      loop.operator.tap(spot(i));
      for (let step = 0; step < 150; step++) {
        loop.run(960);
        locks.add(loop.host.meters()[Meter.Locks]);
      }
    }
    expect([...locks]).toEqual([Lock.Locked]);
  });

  test.each(['laptop', 'paper'])(
    'every pair of the %s rig is locked, and silent, after 0.5 s',
    (preset) => {
      const calibration = exactCalibration(preset, 1, 2048);
      const { loop } = virtualLoop(preset, { calibration, stages: ALL_STAGES, inputGain: 0 });
      loop.operator.restart(5);
      const { outputs } = loop.run(24_000);
      const pairs = preset === 'paper' ? 3 : 1;
      const locks = loop.host.meters().slice(Meter.Locks, Meter.Locks + pairs);
      expect([...locks]).toEqual(Array(pairs).fill(Lock.Locked));
      expect(peak(outputs[0].subarray(-2400))).toBe(0);
    },
  );
});

describe('the meter of cancellation', () => {
  const reading = ({ meters }) => [-db(meters[Meter.Residuals]) / 2, meters[Meter.Masked]];

  test('reads the same under a hum that is louder than the error', () => {
    const [quiet, humming] = [0, 3e-3].map((hum) => {
      const loop = roughLoop(FIXED, { hum });
      loop.table.change(DRIFT);
      return mean(taps(loop, 2));
    });
    expect(quiet).toBeGreaterThan(10);
    expect(Math.abs(humming - quiet)).toBeLessThan(1);
  });

  test('gives a lower bound under noise, and keeps it through a softer tap', () => {
    const clear = roughLoop(FIXED).tap(0);
    const { table, engine, run, tap } = roughLoop(FIXED, { hiss: 1e-3 });
    tap(0);
    const [bound, masked] = reading(engine);
    expect(masked).toBe(1);
    expect(bound).toBeGreaterThan(15);
    expect(bound).toBeLessThan(clear);
    table.tap(spot(0), 0.05);
    run(1);
    expect(reading(engine)).toEqual([bound, 1]);
  });

  test('falls when the table changes', () => {
    const { table, engine, tap } = roughLoop(FIXED);
    expect(tap(0)).toBeGreaterThan(35);
    table.change(DRIFT);
    expect(tap(0)).toBeLessThan(20);
    expect(reading(engine)[1]).toBe(0);
  });
});

describe('adaptation', () => {
  test('follows a drift under a loud hum', () => {
    const loop = roughLoop({ inputGain: 5 }, { hum: 1e-3 });
    loop.table.change(DRIFT);
    // Without adaptation it is 13 dB.
    expect(mean(taps(loop, 7).slice(4))).toBeGreaterThan(17);
  });

  test.each([
    ['a drift', DRIFT, 27],
    ['a resting palm', { palm: { x: 0.6, y: 0.35 } }, 25],
    ['twice the drift', { frequency: 1.01, damping: 1.4 }, 22],
  ])('follows %s within a few taps', (_, change, least) => {
    const [fixed, adapting] = [FIXED, {}].map((changes) => {
      const loop = roughLoop(changes);
      loop.table.change(change);
      return mean(taps(loop, 7).slice(4));
    });
    expect(fixed).toBeLessThan(16);
    expect(adapting).toBeGreaterThan(least);
  });

  test('keeps up with a gradual drift', () => {
    const loop = roughLoop();
    const cancellations = Array.from({ length: 20 }, (_, i) => {
      loop.table.change({ frequency: 1 + (0.005 * i) / 19, damping: 1 + (0.2 * i) / 19 });
      return loop.tap(i);
    });
    expect(Math.min(...cancellations)).toBeGreaterThan(28);
  });

  test.each([
    ['all stages', {}],
    ['no shift', { stages: onlyStages('subtraction', 'tracking', 'adaptation'), inputGain: 15 }],
  ])('is not spoiled by taps and scratches, with %s', (_, changes) => {
    // Distortion would change the path's gain at these levels, which is right to learn.
    const loop = roughLoop(changes, { distortion: 0 });
    noise(1000, 1, 5).forEach((force, i) => {
      if (i % 50 === 0) loop.table.tap(spot(i / 50));
      else if (i % 400 > 200) loop.table.tap(spot(0), 0.05 * force);
      loop.run(0.004);
    });
    const truth = trueResponse();
    expect(db(rms(difference(pathIn(loop.engine), truth)) / rms(truth))).toBeLessThan(-35);
    expect([...loop.locks]).toEqual([Lock.Locked]);
  });

  test('hands out what it has learned, and a new engine starts from there', () => {
    const loop = roughLoop();
    expect(peak(difference(pathIn(loop.engine), trueResponse()))).toBeLessThan(1e-6);
    expect(loop.engine.meters[Meter.Adoptions]).toBe(0);
    loop.table.change(DRIFT);
    const learned = taps(loop, 7).at(-1);
    expect(loop.engine.meters[Meter.Adoptions]).toBeGreaterThan(0);

    const restarted = roughLoop(FIXED, {}, pathIn(loop.engine));
    restarted.table.change(DRIFT);
    expect(restarted.tap(6)).toBeGreaterThan(learned - 3);
  });

  test('has nothing to hand out where there is no path', () => {
    const { engine } = roughLoop();
    const places = [
      [0, 1, 0],
      [1, 0, 0],
      [-1, 0, 0],
      [99, 0, 0],
      [0, 0, -1],
      [0, 0, TAPS / MAX_BLOCK],
    ];
    for (const place of places) expect(engine.readPath(...place)).toBe(false);
  });
});
