import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { defaultScene } from '../../scene/scene';
import { startData } from '.';
import { addMapping, editData, editMapping, openCsv } from './edits';
import { playData, useDataPlayer } from './player';
import { soundingScene, useLive } from '../../core/sounding';
import { usePlay } from '../../core/play';
import { restoreScene, useScene } from '../../core/scene';
import { emitSignal } from '../../core/signals';

const KNOB = { kind: 'midi', channel: 1, controller: 7 };
const layer = () => soundingScene().zones[0].layers[0];

beforeAll(() => {
  vi.useFakeTimers();
  startData();
});
afterEach(() => restoreScene(defaultScene()));

test('a flood of signals is smoothed at a bounded rate, outside the history, and then rests', () => {
  addMapping(KNOB);
  editMapping(0, { target: 'layer/morph', output: [0, 1], smoothing: 1 });
  emitSignal(KNOB, 0);
  vi.runAllTimers();
  const [edited, changed] = [useScene.getState(), vi.fn()];
  const end = useLive.subscribe(changed);
  for (let i = 0; i < 2000; i++) {
    emitSignal(KNOB, 127);
    vi.advanceTimersByTime(i % 2);
  }
  end();
  expect(layer().morph).toBeCloseTo(1 - 1 / Math.E, 1);
  expect(changed.mock.calls.length).toBeLessThanOrEqual(31);
  vi.advanceTimersByTime(10_000);
  expect([layer().morph, vi.getTimerCount()]).toEqual([1, 0]);
  expect(useScene.getState()).toBe(edited);
});

test('playing strikes each row at its own value, rests on an empty cell, and loops', async () => {
  await openCsv('rain.csv', Buffer.from('day,rain\n1,0\n2,10\n3,\n4,5'));
  const struck = [];
  const end = usePlay.subscribe(() => struck.push(layer().models[0].thickness));
  playData();
  vi.advanceTimersByTime(1100);
  expect([struck, useDataPlayer.getState().playing]).toEqual([[0.002, 0.008, 0.004], false]);
  editData({ loop: true });
  playData();
  vi.advanceTimersByTime(9900);
  end();
  expect(struck).toHaveLength(3 + 30);
});
