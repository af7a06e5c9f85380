import { expect, test } from 'vitest';
import { VirtualLoop } from '../../host/offline/virtualLoop';
import { TABLE_SIZE } from '../../plate/plate';
import { defaultScene } from '../../scene/scene';
import { testCore } from '../../testing/core';
import { engineModule } from '../../testing/engine';
import { rms } from '../../testing/signals';
import { matchingPreset, rigEdits } from './edits';

function tableOf(size) {
  const { core } = testCore();
  core.rig.edit((rig) => (rig.size = size));
  return { core, ...rigEdits(core), rig: core.rig.current };
}

test('the size outlasts the virtual table and the way back, and only the paper’s preset sets it', () => {
  const size = { length: 1.6, width: 0.8 };
  const { core, applyPreset, rig } = tableOf(size);
  const before = rig();
  applyPreset('paper', 'virtual');
  expect(rig()).toMatchObject({ size, soundCard: 'virtual', inputGain: 0 });
  expect(core.notices.getState().notices).toEqual([]);
  core.rig.undo();
  expect(rig()).toEqual(before);
  applyPreset('paper', 'virtual');
  applyPreset('laptop');
  expect([rig(), matchingPreset(rig())]).toEqual([before, 'laptop']);
  applyPreset('paper');
  expect(rig()).toMatchObject({ size: TABLE_SIZE, inputGain: -40 });
});

test.each([
  ['paper', 0.1, 0.1],
  ['paper', 0.45, 0.3],
  ['paper', 1.6, 0.8],
  ['single', 0.1, 0.1],
  ['single', 0.45, 0.3],
  ['single', 3, 0.1],
])('%s on a virtual table of %f × %f m dies away, even 6 dB louder', (preset, length, width) => {
  const { applyPreset, rig } = tableOf({ length, width });
  applyPreset(preset, 'virtual');
  const { inputGain, stages } = rig();
  expect(inputGain).toBeGreaterThan(-15);
  const louder = { ...rig(), inputGain: inputGain + 6, stages: { ...stages, guard: false } };
  const loop = new VirtualLoop(engineModule, defaultScene(), louder);
  loop.operator.tap({ x: 0.31, y: 0.16 });
  const [sound] = loop.run(48_000).outputs;
  expect(rms(sound.subarray(36_000))).toBeLessThan(0.5 * rms(sound.subarray(0, 12_000)));
});
