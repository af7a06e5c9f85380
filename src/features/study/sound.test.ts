import { expect, test, vi } from 'vitest';
import { dbToGain } from '../../dsp/math';
import { handDecay } from '../../scene/hands';
import { defaultScene } from '../../scene/scene';
import { startData } from '../data';
import { addMapping, editMapping } from '../data/edits';
import { soundingScene } from '../../core/sounding';
import { currentLevels } from '../../core/performing';
import { usePlay } from '../../core/play';
import { editRig } from '../../core/rig';
import { useScene } from '../../core/scene';
import { emitSignal } from '../../core/signals';
import { checkSoundIsFree, loadStimulus, takeSound } from './sound';

const KNOB = { kind: 'midi', channel: 1, controller: 7 };

test('knobs, hands, levels and live input do not reach a stimulus, and return after it', () => {
  vi.useFakeTimers();
  startData();
  addMapping(KNOB);
  editMapping(0, { target: 'layer/morph', output: [0, 1] });
  usePlay.setState({ chosenMode: 3 });
  const edited = useScene.getState();

  const giveBack = takeSound();
  loadStimulus(defaultScene());
  const stimulus = soundingScene();
  emitSignal(KNOB, 127);
  vi.runAllTimers();
  editRig((rig) => (rig.masterLevel = -20));
  expect(soundingScene()).toBe(stimulus);
  expect(handDecay(stimulus, { area: 0.01, load: 1 })).toBe(0);
  expect([currentLevels().masterLevel, dbToGain(currentLevels().inputGain)]).toEqual([-3, 0]);
  expect(usePlay.getState().chosenMode).toBeUndefined();
  expect(checkSoundIsFree).toThrow('A measurement is running.');

  giveBack();
  expect(useScene.getState()).toBe(edited);
  expect(soundingScene().zones[0].layers[0].morph).toBe(1);
  expect(currentLevels()).toMatchObject({ masterLevel: -20, inputGain: -6 });
  expect(usePlay.getState().chosenMode).toBe(3);
});
