import { describe, expect, test } from 'vitest';
import { Lock, Meter } from '../../wasm/protocol/engine';
import { onlyStages } from '../rig/stages';
import { playerFor } from '../testing/engine';
import { ALUMINIUM, exactCalibration, idealLoop } from '../testing/loop';
import { db, difference, noise, peak, rms } from '../testing/signals';

const SECOND = 48_000;
const SPOT = { x: 0.31, y: 0.16 };
const calibrations = { single: exactCalibration('single', 1, 8192), paper: exactCalibration() };
/** The lowest mode falls by 37 dB over 8192 taps, and holds under a tenth of a path's energy. */
const CUT_TAIL_DB = 47;
const TRACKED = ['subtraction', 'tracking'];

function calibrated(preset, stages, inputGain = -Infinity) {
  const changes = { calibration: calibrations[preset], stages: onlyStages(...stages) };
  const { loop, rig } = idealLoop(preset, changes);
  loop.setRig({ ...rig, inputGain, gateThreshold: -Infinity });
  // The usual noise is only 53 dB under the feedback.
  if (inputGain === -Infinity) loop.operator.setConverters(1e-6);
  return loop;
}

const streams = (loop, meter, count) => [...loop.host.meters().subarray(meter, meter + count)];

function cancellation(loop) {
  const residual = loop.host.meters()[Meter.Residuals];
  expect(residual).toBeGreaterThan(0);
  return -10 * Math.log10(residual);
}

function tapped(loop, seconds) {
  loop.operator.tap(SPOT);
  return loop.run(seconds * SECOND).outputs[0];
}

/** Plays noise on the one exciter, with the loop open. */
const playNoise = (loop, seconds, seed = 1) =>
  loop.run(seconds * SECOND, [noise(seconds * SECOND, 0.2, seed)]);

test('a gain that howls without subtraction sounds, with it, as if there were no feedback', () => {
  const gain = -12;
  const { loop: open, rig } = idealLoop('single', { stages: onlyStages() });
  open.operator.tap(SPOT);
  const tapAlone = open.run(2 * SECOND).inputs;
  const reference = playerFor(ALUMINIUM);
  reference.setRig({ ...rig, inputGain: gain, gateThreshold: -Infinity });
  const ideal = new Float32Array(2 * SECOND);
  reference.flush();
  reference.loop.process(tapAlone, [ideal], ideal.length);

  const bare = tapped(calibrated('single', [], gain), 2);
  expect(db(rms(bare.subarray(SECOND)) / rms(ideal.subarray(SECOND)))).toBeGreaterThan(20);
  // Equal to the sample, so subtraction adds no latency either.
  const subtracted = tapped(calibrated('single', ['subtraction'], gain), 2);
  expect(db(rms(difference(subtracted, ideal)) / rms(ideal))).toBeLessThan(-30);
});

test('blocks of any length cancel as well as whole ones', () => {
  const signal = noise(SECOND / 2, 0.2);
  const [whole, odd] = [128, 75].map((frames) => {
    const loop = calibrated('single', ['subtraction']);
    for (let at = 0; at < signal.length; at += frames) loop.run(frames, [signal.subarray(at)]);
    return cancellation(loop);
  });
  expect(whole).toBeGreaterThan(CUT_TAIL_DB);
  expect(odd).toBeGreaterThan(whole - 3);
});

describe('tracking', () => {
  const trueDelays = (loop) => loop.operator.delays.slice(0, 3).map((delay) => delay - 32);

  test('finds every pair after a restart, with a probe that then stops', () => {
    const loop = calibrated('paper', TRACKED, -20);
    loop.operator.restart(99);
    const { outputs } = loop.run(SECOND / 2);
    expect(streams(loop, Meter.Delays, 3)).toEqual(trueDelays(loop));
    expect(streams(loop, Meter.Locks, 4)).toEqual([
      Lock.Locked,
      Lock.Locked,
      Lock.Locked,
      Lock.Off,
    ]);
    expect(db(peak(outputs[0]))).toBeLessThan(-35);
  });

  test.each([1, -3, 256, 2048, -2048])('follows one pair that jumps by %i frames', (jump) => {
    const loop = calibrated('paper', TRACKED, -20);
    loop.run(SECOND / 2);
    tapped(loop, 0.3);
    loop.operator.setDelay(1, loop.operator.delays[1] + jump);
    loop.run(SECOND / 2);
    expect(streams(loop, Meter.Delays, 3)).toEqual(trueDelays(loop));
    expect(rms(loop.run(SECOND / 4).outputs[0])).toBeGreaterThan(
      rms(loop.run(SECOND / 4).outputs[0]),
    );
  });

  test('is not led astray by taps or a ringing plate', () => {
    const loop = calibrated('single', TRACKED, -12);
    loop.run(SECOND / 2);
    for (let i = 0; i < 80; i++) {
      if (i < 40 && i % 3 === 0) loop.operator.tap({ x: 0.1 + i / 50, y: 0.4 }, 0.2 + (i % 4) / 4);
      loop.run(2560);
      expect(loop.host.meters()[Meter.Locks]).toBe(Lock.Locked);
      expect(loop.host.meters()[Meter.Delays]).toBe(trueDelays(loop)[0]);
    }
  });

  test('lets the input through when no feedback can be heard', () => {
    const loop = calibrated('single', TRACKED);
    loop.host.performer.setLevels(
      { inputGain: -12, gateThreshold: -Infinity, masterLevel: 0 },
      true,
    );
    loop.run(2 * SECOND);
    expect(loop.host.meters()[Meter.Locks]).toBe(Lock.Unheard);
    loop.host.performer.setLevels({ inputGain: -12, gateThreshold: -Infinity, masterLevel: 0 });
    tapped(loop, 1);
    expect(loop.host.meters()[Meter.Locks]).toBe(Lock.Locked);
  });
});

describe('adaptation', () => {
  test('wins back what a drifted table has lost', () => {
    const [fixed, adapting] = [TRACKED, [...TRACKED, 'adaptation']].map((stages) => {
      const loop = calibrated('single', stages);
      loop.operator.setDrift({ frequency: 1.005, damping: 1.2 });
      playNoise(loop, 12);
      return cancellation(loop);
    });
    expect(fixed).toBeLessThan(20);
    expect(adapting).toBeGreaterThan(fixed + 15);
  });

  test('learns nothing wrong from taps, scratching and ringing', () => {
    const [fixed, adapting] = [TRACKED, [...TRACKED, 'adaptation']].map((stages) => {
      const loop = calibrated('single', stages, -12);
      loop.run(SECOND / 2);
      const strengths = noise(1500, 1, 5);
      strengths.forEach((strength, i) => {
        const scratching = i % 500 > 300;
        if (scratching || i % 60 === 0) loop.operator.tap(SPOT, strength * (scratching ? 0.03 : 1));
        loop.run(256);
      });
      loop.host.performer.setLevels({
        inputGain: -Infinity,
        gateThreshold: -Infinity,
        masterLevel: 0,
      });
      loop.host.performer.setRig({ ...idealLoop('single').rig, stages: onlyStages(...TRACKED) });
      loop.operator.setConverters(1e-6);
      playNoise(loop, 0.5);
      return cancellation(loop);
    });
    expect(fixed).toBeGreaterThan(CUT_TAIL_DB);
    expect(adapting).toBeGreaterThan(fixed - 3);
  });
});
