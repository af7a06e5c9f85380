import { VirtualLoop } from '../engine/virtualLoop';
import { presetRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { engineModule } from './engine';

export const ALUMINIUM = {
  material: 'aluminium',
  length: 0.594,
  width: 0.42,
  thickness: 0.003,
  edges: { left: 'free', right: 'free', bottom: 'free', top: 'free' },
  modeCount: 100,
  solver: 'warburton',
};

/** A virtual table whose loop is open, until a test gives it an input gain. */
export function virtualLoop(preset = 'paper', changes = {}, seed = 1, plate = ALUMINIUM) {
  const rig = presetRig(preset, { soundCard: 'virtual', masterLevel: 0, ...changes });
  const open = { ...rig, inputGain: changes.inputGain ?? -Infinity };
  return { rig, loop: new VirtualLoop(engineModule, parseScene(plate), open, seed) };
}
