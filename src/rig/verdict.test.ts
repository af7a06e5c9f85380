import { expect, test } from 'vitest';
import { wiringOf } from './calibration';
import { presetRig } from './rig';
import { safeGainWith, sourceOf, withMargin } from './safeGain';
import { verdictOn } from './verdict';

const bare = presetRig('single', { inputGain: 2, masterLevel: -3 });
const measured = { sampleRate: 48_000, wiring: wiringOf(bare), delays: [], paths: [] };
const rigWith = (more) => ({ ...bare, calibration: { ...measured, safeGain: 30, ...more } });
const stamped = rigWith({ source: sourceOf(bare, 'Browser') });
const CALM = { rig: rigWith(), host: 'Browser', listening: true, safeGain: 6 };

test.each(
  [
    [{}, 'ready', 'Ready, 7 dB margin'],
    [{ safeGain: -1 }, 'ready', 'Ready, 0 dB margin'],
    [{ safeGain: -1.5 }, 'alarm', 'Gain 1 dB too high', 'lowerGain'],
    [{ safeGain: -9, ducking: true }, 'alarm', 'Gain 8 dB too high', 'lowerGain'],
    [{ ducking: true }, 'alarm', 'Holding a howl', 'calibrate'],
    [{ seeking: true }, 'todo', 'Seeking the delay'],
    [{ safeGain: 'pending' }, 'neutral', 'Checking margin'],
    [{ safeGain: 'failed' }, 'todo', 'Margin unknown'],
    [{ measuring: true, seeking: true }, 'neutral', 'Measuring'],
    [{ listening: false }, 'todo', 'No input'],
    [{ problem: 'Input 3 is missing.' }, 'alarm', 'Check channels'],
    [{ rig: bare }, 'todo', 'Measure first', 'calibrate'],
    [{ rig: rigWith({ wiring: 'virtual pickup0' }) }, 'todo', 'Measure first', 'calibrate'],
    [{ rig: rigWith({ wiring: 'system pickup5' }) }, 'todo', 'Measure anew', 'calibrate'],
    [{ rig: rigWith({ sampleRate: 44_100 }) }, 'todo', 'Measure anew', 'calibrate'],
    [{ rig: stamped }, 'ready', 'Ready, 7 dB margin'],
    [{ rig: stamped, host: 'JACK' }, 'todo', 'Measure anew', 'calibrate'],
    [
      { rig: { ...stamped, inputDevices: [{ id: 'b', label: 'Another card' }] } },
      'todo',
      'Measure anew',
      'calibrate',
    ],
    [{ rig: rigWith({ safeGain: undefined }) }, 'todo', 'Ring out next', 'calibrate'],
    [{ rig: presetRig('laptop'), listening: false }, 'neutral', 'No live input'],
    [{ rig: presetRig('laptop') }, 'neutral', 'Not measured', 'calibrate'],
  ].map(([change, tone, title, cure]) => ({ change, tone, title, cure })),
)('case %#: $title', ({ change, ...expected }) => {
  expect(verdictOn({ ...CALM, ...change })).toMatchObject(expected);
});

test('a safe gain from a ring-out alone is never repeated unchecked, and never exceeded', () => {
  expect(safeGainWith({ safeGain: 30 }, 4)).toBe(4);
  expect(safeGainWith({ safeGain: -2 }, 4)).toBe(-2);
});

test('what a ring-out found beyond the paths carries over to other scenes', () => {
  const worse = withMargin({ safeGain: -2 }, 4);
  expect([worse.safeGain, safeGainWith(worse, 4), safeGainWith(worse, 14)]).toEqual([-2, -2, 8]);
  const unlimited = withMargin({ safeGain: 30 }, 45);
  expect([45, 14].map((gain) => safeGainWith(unlimited, gain))).toEqual([30, 14]);
});
