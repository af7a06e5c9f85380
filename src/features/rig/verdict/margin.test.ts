import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { wiringOf } from '../../../rig/calibration';
import { presetRig } from '../../../rig/rig';
import { testCore } from '../../../testing/core';
import { createMargin } from './margin';

let core, margin, asked, stop;
const safeGain = () => margin.getState().safeGain;
const wait = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const setShift = (hertz) => core.rig.edit((rig) => (rig.shiftFrequency = hertz));

beforeEach(() => {
  asked = [];
  vi.useFakeTimers();
  vi.stubGlobal(
    'Worker',
    class {
      postMessage({ id, question }) {
        const reply = (data) => (this.onmessage({ data: { id, ...data } }), wait(0));
        asked.push({ question, reply, worker: this });
      }
      terminate() {
        this.ended = true;
      }
    },
  );
  ({ core } = testCore());
  const rig = presetRig('single');
  core.rig.open({ ...rig, calibration: { wiring: wiringOf(rig), paths: [], safeGain: 30 } });
  margin = createMargin(core);
  stop = margin.start();
});

afterEach(() => (stop(), vi.useRealTimers(), vi.unstubAllGlobals()));

test('a stored safe gain is checked once, and levels and rest cost no further work', async () => {
  await wait(500);
  expect(safeGain()).toBe('pending');
  await asked[0].reply({ answer: 4 });
  core.rig.edit((rig) => (rig.inputGain = 9));
  await wait(20_000);
  expect([safeGain(), asked.length]).toEqual([4, 1]);
});

test('a drag withdraws the figure at once, ends the work in hand, and asks once at its end', async () => {
  await wait(500);
  await asked[0].reply({ answer: 4 });
  setShift(20);
  expect(safeGain()).toBe('pending');
  await wait(500);
  for (let hertz = 21; hertz <= 60; hertz++) await (setShift(hertz), wait(50));
  await wait(500);
  expect(asked.map(({ question }) => question.rig.shiftFrequency)).toEqual([100, 20, 60]);
  expect(asked[1].worker.ended).toBe(true);
});

test('a failure is told, and tried again', async () => {
  await wait(500);
  await asked[0].reply({ problem: 'Out of memory.' });
  expect(safeGain()).toBe('failed');
  await wait(4000);
  await asked[1].reply({ answer: -3 });
  expect(safeGain()).toBe(-3);
});

test('a rig with no calibration starts no worker', async () => {
  core.rig.open(presetRig('single'));
  await wait(5000);
  expect(asked).toEqual([]);
});
