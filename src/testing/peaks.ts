// Sets of resonators that are hard for the anti-resonators in different ways.

import { Performer } from '../engine/performer';
import { allEdges } from '../plate/plate';
import { Solutions } from '../plate/solutions';
import { plateSolver } from '../plate/solver';
import type { Peak } from '../rig/feedback/antiResonators';
import { presetRig } from '../rig/rig';
import { parseScene } from '../scene/scene';

const plate = (material: string, thickness: number, modeCount: number, changes = {}) => ({
  material,
  length: 0.87,
  width: 0.62,
  thickness,
  edges: allEdges('hinged'),
  modeCount,
  solver: 'warburton',
  ...changes,
});

/** What the performer asks the solver, for one plate. `threshold` is in dB. */
function ask(threshold: number, model: object): Peak[] {
  const scene = parseScene(model);
  let peaks: Peak[] = [];
  const performer = new Performer(
    48_000,
    scene,
    new Solutions(plateSolver()),
    (all) => (peaks = all),
  );
  performer.setRig(presetRig('single', { antiResonatorThreshold: threshold }));
  performer.flush();
  return peaks;
}

const peaksOf = (threshold: number, ...layers: object[]) =>
  layers.flatMap((model) => ask(threshold, model));

const metal = plate('aluminium', 0.003, 1024, { viscousDamping: 6 });
const wood = plate('spruce', 0.004, 1024);

export const HARD_PEAKS = {
  'a small plate': () => peaksOf(10, plate('aluminium', 0.003, 100)),
  metal: () => peaksOf(0, metal),
  'free glass': () => peaksOf(10, plate('glass', 0.003, 512, { edges: allEdges('free') })),
  'dense wood': () => peaksOf(0, wood),
  'wood far over the threshold': () => peaksOf(-20, wood),
  'long-ringing metal': () => peaksOf(-20, plate('steel', 0.002, 1024, { viscousDamping: 0 })),
  'coincident modes': () => peaksOf(0, { ...metal, length: 0.75, width: 0.75 }),
  'one plate four times': () => peaksOf(0, ...Array(4).fill({ ...metal, modeCount: 256 })),
  'layers of wood and metal': () => peaksOf(-15, metal, wood),
  'three layers, partly under the threshold': () =>
    peaksOf(10, metal, plate('glass', 0.004, 512), plate('acrylic', 0.005, 512)),
};
