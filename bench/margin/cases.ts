// How the safe gain holds on the virtual table, and how far it lies under the true limit.

import { gainFromPaths } from '../../src/engine/margin';
import { VirtualLoop } from '../../src/host/offline/virtualLoop';
import { allEdges } from '../../src/plate/plate';
import { Solutions } from '../../src/plate/solutions';
import { plateSolver } from '../../src/plate/solver';
import { measureTable } from '../../src/rig/calibrate/measure';
import type { Calibration } from '../../src/rig/calibration';
import { presetRig } from '../../src/rig/rig';
import { ALL_STAGES, onlyStages } from '../../src/rig/stages';
import { defaultScene, parseScene } from '../../src/scene/scene';
import { DEFAULT_EXCITATION } from '../../src/scene/zones/zones';
import { ALUMINIUM } from '../../src/testing/aluminium';
import { DRIFTED, excessOf, LEANED_ON } from '../../src/testing/excess';

const METAL = { ...ALUMINIUM, viscousDamping: 0.032 };
const SCENES = {
  metal: parseScene(METAL),
  metal512: parseScene({ ...METAL, thickness: 0.001, modeCount: 512 }),
  wood: parseScene({ ...ALUMINIUM, material: 'spruce', edges: allEdges('hinged') }),
  glass: defaultScene(),
};
const STAGES = {
  all: ALL_STAGES,
  none: onlyStages(),
  subtraction: onlyStages('subtraction', 'tracking'),
  unshifted: { ...ALL_STAGES, shift: false },
  shift: onlyStages('shift'),
};
/** Where the input enters: a free plate moves most at a corner. */
const positionsOn = (scene: string) => [
  scene === 'wood' ? { x: 0.45, y: 0.6 } : { x: 0, y: 0 },
  DEFAULT_EXCITATION,
];
export const TOLERANCE_DB = 3;
const STEP_DB = 2;
const MOST_RESERVE_DB = 16;

type Case = [
  preset: 'single' | 'paper',
  keyof typeof SCENES,
  keyof typeof STAGES,
  roundTrip?: number,
];

export const CASES: Case[] = [
  ['single', 'metal', 'all'],
  ['single', 'metal', 'none'],
  ['single', 'metal', 'unshifted'],
  ['single', 'metal', 'shift'],
  ['single', 'wood', 'all', 178],
  ['single', 'wood', 'subtraction', 178],
  ['single', 'glass', 'all', 178],
  ['single', 'glass', 'subtraction', 178],
  ['single', 'metal512', 'all'],
  ['paper', 'metal', 'all'],
  ['paper', 'metal', 'none'],
  ['paper', 'glass', 'all', 178],
  ['paper', 'wood', 'all', 178],
  ['paper', 'metal512', 'all', 178],
];

/** In dB: how far the worst trial is off the open loop at the safe gain, and how much more gain all bear. */
function limitOf(trials: ReturnType<typeof excessOf>[], safeGain: number) {
  const excess = Math.max(...trials.map((trial) => Math.abs(trial(safeGain))));
  let reserve = MOST_RESERVE_DB;
  for (const trial of trials) {
    while (reserve > 0 && !(Math.abs(trial(safeGain + reserve)) <= TOLERANCE_DB))
      reserve -= STEP_DB;
  }
  return { excess, reserve };
}

export async function* measureCases(module: WebAssembly.Module, cases: Case[]) {
  const solutions = new Solutions(plateSolver());
  const calibrations = new Map<string, Calibration>();
  for (const [preset, sceneName, stages, roundTrip] of cases) {
    const scene = SCENES[sceneName];
    const bare = presetRig(preset, {
      soundCard: 'virtual',
      masterLevel: 0,
      stages: STAGES[stages],
    });
    const calibration =
      calibrations.get(preset + roundTrip) ??
      (await measureTable(new VirtualLoop(module, SCENES.wood, bare, 1, { roundTrip }), bare));
    calibrations.set(preset + roundTrip, calibration);
    const rig = { ...bare, calibration };
    const safeGain = gainFromPaths({ scene, rig, calibration }, solutions);
    const [drift, palm] = [DRIFTED, LEANED_ON].map((change) => {
      const trial = { module, solutions, scene, rig, roundTrip, ...change };
      return limitOf(
        positionsOn(sceneName).map((position) => excessOf({ ...trial, position })),
        safeGain,
      );
    });
    yield { preset, scene: sceneName, stages, roundTrip, safeGain, drift, palm };
  }
}
