import { describe, expect, test } from 'vitest';
import { Meter } from '../../wasm/protocol/engine';
import { onlyStages } from '../rig/stages';
import { ALUMINIUM, virtualLoop } from '../testing/loop';
import { LaptopLoop } from '../testing/room';
import { music, scratching, speech, taps } from '../testing/sounds';
import { db, noise, peak, rms, sine, tone } from '../testing/signals';

const GLASS = { ...ALUMINIUM, material: 'glass', thickness: 0.008 };
const ACRYLIC = { ...ALUMINIUM, material: 'acrylic', thickness: 0.01 };
const KNOCK = noise(200, 0.3);
/** 40 ms. */
const STEP = 1920;

/** Runs a loop, and notes the meters after each step. */
function watch(loop, seconds, sound = new Float32Array(), before = undefined) {
  const steps = Array.from({ length: seconds * 25 }, (_, step) => {
    before?.(step);
    const heard = loop instanceof LaptopLoop ? sound.subarray(step * STEP, (step + 1) * STEP) : [];
    const [output] = loop.run(STEP, heard).outputs;
    return { output, meters: loop.host.meters().slice() };
  });
  const meter = (which) => steps.map(({ meters }) => meters[which]);
  return {
    meter,
    outputs: steps.map(({ output }) => output),
    secondsLimited: meter(Meter.LimiterGain).filter((gain) => gain < 0.9).length / 25,
    lastLevel: db(rms(steps.at(-1).output)),
  };
}

const unguarded = { stages: onlyStages() };

describe('a howl is stopped', () => {
  test.each([
    ['aluminium', 20, 0.3, ALUMINIUM],
    ['aluminium', 100, 0.3, ALUMINIUM],
    ['glass', 50, 2, GLASS],
    ['acrylic', 100, 0.5, ACRYLIC],
    ['acrylic, with the microphone clipping,', 20, 10, ACRYLIC],
  ])('on a laptop that plays %s with a round trip of %d ms', (_, delay, coupling, plate) => {
    const run = (rig) => watch(new LaptopLoop(plate, rig, coupling, 48 * delay), 3, KNOCK);
    expect(run(unguarded).secondsLimited).toBeGreaterThan(2.4);
    const guarded = run({});
    expect(guarded.secondsLimited).toBeLessThan(1);
    expect(guarded.lastLevel).toBeLessThan(-50);
  });

  test.each([
    ['single', 0, []],
    ['single', 30, ['shift', 'antiResonators']],
    ['paper', 0, []],
    ['paper', 20, ['shift']],
  ])('on the %s table at %d dB with %j', (preset, inputGain, stages) => {
    const { loop } = virtualLoop(preset, { inputGain, stages: onlyStages('guard', ...stages) });
    loop.operator.tap({ x: 0.3, y: 0.4 }, 0.3);
    const { secondsLimited, lastLevel } = watch(loop, 2.4);
    expect(secondsLimited).toBeGreaterThan(0.2);
    expect(secondsLimited).toBeLessThan(1.4);
    expect(lastLevel).toBeLessThan(-50);
  });

  test('while it is still soft if it grows slowly, and its pitch is found', () => {
    const run = (rig, seconds) => watch(new LaptopLoop(ALUMINIUM, rig, 0.07, 4800), seconds, KNOCK);
    const guarded = run({}, 3);
    expect(guarded.secondsLimited).toBe(0);
    expect(guarded.meter(Meter.GuardNotches).at(-1)).toBeGreaterThan(0);

    const howl = run(unguarded, 3).outputs.at(-1);
    expect(peak(howl)).toBeGreaterThan(0.5);
    const found = guarded.meter(Meter.HowlFrequency).at(-1);
    expect(tone(howl, found).amplitude).toBeGreaterThan(0.7 * peak(howl));
  });

  test('under speech, and under a stream of mallet strikes', () => {
    const loop = () => new LaptopLoop(ALUMINIUM, {}, 0.3, 2400);
    const spoken = watch(loop(), 3, speech(3, 0.05));
    expect(spoken.secondsLimited).toBeLessThan(1.2);

    const struck = loop();
    const strike = (step) => step % 4 || struck.host.performer.strike({ x: 0.2, y: 0.3 });
    const limiter = watch(struck, 4, KNOCK, strike).meter(Meter.LimiterGain);
    expect(Math.min(...limiter.slice(0, 50))).toBeLessThan(0.5);
    expect(limiter.at(-1)).toBeGreaterThan(0.9);
  });
});

describe('afterwards', () => {
  test('gain and notches come back once the cause has gone', () => {
    const loop = new LaptopLoop(ALUMINIUM, {}, 0.3, 960);
    expect(watch(loop, 2, KNOCK).meter(Meter.GuardGain).at(-1)).toBeLessThan(0.5);
    loop.coupling = 0;
    const { meter } = watch(loop, 22);
    expect(meter(Meter.GuardGain).at(-1)).toBe(1);
    expect(meter(Meter.GuardNotches).at(-1)).toBe(0);
  });

  test('a loop that stays unstable is mostly quiet, and switching off restores the gain', () => {
    const loop = new LaptopLoop(ALUMINIUM, {}, 0.3, 2400);
    const { secondsLimited } = watch(loop, 30, taps(30, 0.1, 1));
    expect(secondsLimited).toBeLessThan(2);
    loop.host.performer.setRig({ ...loop.rig, ...unguarded });
    const { meter } = watch(loop, 0.04);
    expect([...meter(Meter.GuardGain), ...meter(Meter.GuardNotches)]).toEqual([1, 0]);
  });
});

describe('what is no howl', () => {
  const untouched = ({ meter }) => {
    expect(Math.min(...meter(Meter.GuardGain))).toBe(1);
    expect(Math.max(...meter(Meter.GuardNotches))).toBe(0);
  };

  test.each([
    ['glass that rings after a hard strike', GLASS, undefined, 1000],
    ['a roll of mallets on glass', GLASS, undefined, 3],
    ['repeated taps', GLASS, taps(5, 0.9, 0.15)],
    ['speech', ACRYLIC, speech(5, 0.5)],
  ])('%s passes unchanged, though the microphone hears it', (_, plate, sound, every?) => {
    const [guarded, plain] = [{}, unguarded].map((rig) => {
      const loop = new LaptopLoop(plate, rig, 0.05, 2400);
      const strike = (step) => {
        if (step % every === 0) for (const x of [0, 1]) loop.host.performer.strike({ x, y: 0 }, 4);
      };
      return watch(loop, 5, sound, strike);
    });
    expect(peak(plain.outputs.map(peak))).toBeGreaterThan(0.1);
    untouched(guarded);
    expect(guarded.outputs.map(rms)).toEqual(plain.outputs.map(rms));
  });

  test.each([
    ['scratching', () => scratching(8, 0.5)],
    ['speech', () => speech(8, 0.5, 2)],
    ['music', () => music(8, 1, 2)],
    ['a held tone on a mode', () => sine(1951, 8, 0.5)],
  ])('%s that drives the limiter is tried, but neither ducked nor notched', (_, sound) => {
    const run = watch(new LaptopLoop(ALUMINIUM, { inputGain: 20 }, 0, 2400), 8, sound());
    expect(run.secondsLimited).toBeGreaterThan(2);
    untouched(run);
    expect(run.meter(Meter.GuardTrials).at(-1)).toBeLessThanOrEqual(4);
  });

  test('taps on a stable table start no dip test', () => {
    const stages = onlyStages('guard', 'shift', 'antiResonators');
    const { loop } = virtualLoop('single', { inputGain: 5, stages }, 1, GLASS);
    const tap = (step) => step % 6 || loop.operator.tap({ x: 0.3, y: 0.1 + step / 200 }, 2);
    expect(watch(loop, 4, undefined, tap).meter(Meter.GuardTrials).at(-1)).toBe(0);
  });
});
