import { expect, test, vi } from 'vitest';
import { dbToGain } from '../../dsp/math';
import { problemOf } from '../../plate/solutions';
import { newMapping } from '../../scene/data/defaults';
import { defaultScene, handDecay, NEW_PLATE, parseScene } from '../../scene/scene';
import { testCore } from '../../testing/core';
import { SOLUTIONS, testPlate } from '../../testing/plates';
import { checkSoundIsFree, takeSound } from './sound';

const KNOB = { kind: 'midi', channel: 1, controller: 7 };

test('knobs, hands, levels and live input do not reach a stimulus, and return after it', async () => {
  const { core, last, startSound } = testCore();
  core.scene.restore(parseScene(testPlate()));
  await startSound();
  vi.useFakeTimers();
  core.scene.edit((scene) =>
    scene.mappings.push({
      ...newMapping(scene, KNOB, testPlate()),
      target: 'layer/morph',
      output: [0, 1],
    }),
  );
  core.play.setState({ chosenMode: 3 });
  const edited = core.scene.getState();

  const sound = takeSound(core);
  sound.load(defaultScene());
  const stimulus = last('setScene');
  core.mappings.receive(KNOB, 127);
  vi.runAllTimers();
  core.rig.edit((rig) => (rig.masterLevel = -20));
  core.contacts.setLoad('cells', 1);
  expect(last('setScene')).toBe(stimulus);
  expect(last('setExtraDecay')).toBe(0);
  expect(handDecay(stimulus, { area: 0.01, load: 1 })).toBe(0);
  expect([last('setLevels').masterLevel, dbToGain(last('setLevels').inputGain)]).toEqual([-3, 0]);
  expect(core.play.getState().chosenMode).toBeUndefined();
  expect(() => checkSoundIsFree(core)).toThrow('A study is running.');

  sound.giveBack();
  expect(core.scene.getState()).toBe(edited);
  expect(last('setScene').zones[0].layers[0].morph).toBe(1);
  expect(last('setLevels')).toMatchObject({ masterLevel: -20, inputGain: -6 });
  expect(core.play.getState().chosenMode).toBe(3);
  vi.useRealTimers();
});

test('a stimulus is not ready while its plate is only an estimate', async () => {
  vi.stubGlobal(
    'Worker',
    class {
      postMessage = vi.fn();
      terminate = vi.fn();
    },
  );
  const { core, startSound } = testCore();
  await startSound();
  const sound = takeSound(core);
  sound.load(parseScene(testPlate()));
  expect(sound.isSolved()).toBe(true);
  sound.load(defaultScene());
  expect(sound.isSolved()).toBe(false);
  core.solver.solutions.add(SOLUTIONS.get(problemOf(NEW_PLATE)));
  expect(sound.isSolved()).toBe(true);
});
