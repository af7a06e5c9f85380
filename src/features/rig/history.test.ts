import { expect, test } from 'vitest';
import { presetRig } from '../../rig/rig';
import { defaultScene } from '../../scene/scene';
import { testCore } from '../../testing/core';
import { createRigHistory } from './history';

test('undo takes the rig’s edits and a scene opened since, but no earlier edit of the scene', () => {
  const { core } = testCore();
  core.scene.open({ ...defaultScene(), name: 'Earlier' });
  const history = createRigHistory(core);
  expect(history.next('undo')).toBeUndefined();
  const laptop = core.rig.current().transducers;
  core.rig.replace(presetRig('paper'));
  core.scene.open({ ...defaultScene(), name: 'Later' });

  const states = ['undo', 'undo', 'redo', 'redo'].map((step) => {
    history.next(step)();
    const rig = core.rig.current().transducers === laptop ? 'laptop' : 'paper';
    return [core.scene.current().name, rig, history.next(step) !== undefined];
  });
  expect(states).toEqual([
    ['Earlier', 'paper', true],
    ['Earlier', 'laptop', false],
    ['Earlier', 'paper', true],
    ['Later', 'paper', false],
  ]);

  core.controls.write('mallet/hardness', 0.1);
  expect(history.next('undo')).toBe(core.rig.undo);
});
