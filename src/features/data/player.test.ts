import { beforeEach, expect, test, vi } from 'vitest';
import { stateOf } from '../../core';
import { testCore } from '../../testing/core';
import { createDataEdits } from './edits';
import { createDataPlayer } from './player';

const KNOB = { kind: 'midi', channel: 1, controller: 7 };
const layer = () => core.mappings.soundingScene().zones[0].layers[0];

let core, edits, player;
beforeEach(() => {
  ({ core } = testCore());
  edits = stateOf(core, createDataEdits);
  player = stateOf(core, createDataPlayer);
  vi.useFakeTimers();
});

test('a flood of signals is smoothed at a bounded rate, outside the history, and then rests', () => {
  edits.addMapping(KNOB);
  edits.editMapping(0, { target: 'layer/morph', output: [0, 1], smoothing: 1 });
  core.mappings.receive(KNOB, 0);
  vi.runAllTimers();
  const [edited, changed] = [core.scene.getState(), vi.fn()];
  const end = core.mappings.subscribe(changed);
  for (let i = 0; i < 2000; i++) {
    core.mappings.receive(KNOB, 127);
    vi.advanceTimersByTime(i % 2);
  }
  end();
  expect(layer().morph).toBeCloseTo(1 - 1 / Math.E, 1);
  expect(changed.mock.calls.length).toBeLessThanOrEqual(31);
  vi.advanceTimersByTime(10_000);
  expect([layer().morph, vi.getTimerCount()]).toEqual([1, 0]);
  expect(core.scene.getState()).toBe(edited);
});

test('playing strikes each row at its own value, rests on an empty cell, and loops', async () => {
  await edits.openTable('rain.csv', Buffer.from('day,rain\n1,0\n2,10\n3,\n4,5'));
  const struck = [];
  const end = core.play.onStrike(() => struck.push(layer().models[0].thickness));
  player.play();
  vi.advanceTimersByTime(1100);
  expect([struck, player.getState().playing]).toEqual([[0.002, 0.008, 0.004], false]);
  edits.editData({ loop: true });
  player.play();
  vi.advanceTimersByTime(9900);
  end();
  expect(struck).toHaveLength(3 + 30);
});
