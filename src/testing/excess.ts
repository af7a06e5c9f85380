// A tap on the virtual table, in the closed loop and without feedback.

import { meanPower, powerToDb } from '../dsp/spectrum';
import { OfflineHost } from '../host/offline/offlineHost';
import { VirtualLoop } from '../host/offline/virtualLoop';
import type { Solutions } from '../plate/solutions';
import { outputChannelCount } from '../rig/layout';
import type { Rig } from '../rig/rig';
import { onlyStages } from '../rig/stages';
import { TABLE_SAMPLE_RATE } from '../rig/station';
import { NO_DRIFT, type Drift } from '../rig/virtual/dibond';
import type { Palm } from '../rig/virtual/palm';
import type { Scene } from '../scene/scene';
import type { Position } from '../scene/zones/zones';

/** Time for the delays to be found before the tap, and time to listen after it. */
const [LEAD_SECONDS, SECONDS] = [0.5, 3];
const TAP = { x: 0.31, y: 0.16 };
/** So soft that no converter clips, although the limiter is off. */
const FORCE = 0.02;

export const DRIFTED = { drift: { frequency: 1.005, damping: 1.2 } };
/** Four to five times the load of the virtual table's resting palm. */
export const LEANED_ON = { palm: { x: 0.4, y: 0.55, mass: 0.04, damping: 150 } };

export interface Trial {
  module: WebAssembly.Module;
  solutions: Solutions;
  scene: Scene;
  rig: Rig;
  roundTrip?: number;
  /** Where the input enters the scene. */
  position: Position;
  drift?: Drift;
  palm?: Palm;
}

const levelOf = (channels: Float32Array[]) =>
  powerToDb(channels.reduce((sum, channel) => sum + meanPower(channel), 0));

/** Only the fixed stages may help. The delays stay put, and tracking would mute an input that goes wrong. */
const unaided = (rig: Rig, inputGain: number): Rig => ({
  ...rig,
  inputGain,
  gateThreshold: -Infinity,
  stages: { ...rig.stages, guard: false, adaptation: false, tracking: false },
});

function tapped(trial: Trial, rig: Rig) {
  const { module, scene, roundTrip, position, drift = NO_DRIFT, palm } = trial;
  const loop = new VirtualLoop(module, scene, { ...rig, inputGain: -Infinity }, 1, { roundTrip });
  loop.host.performer.addSolutions(trial.solutions.all);
  loop.host.performer.setExcitation(position);
  loop.host.removeLimiter();
  loop.operator.setDrift(drift);
  loop.operator.setPalm(palm, 0);
  loop.run(LEAD_SECONDS * TABLE_SAMPLE_RATE);
  loop.setRig(rig);
  const lead = loop.run(TABLE_SAMPLE_RATE / 10);
  loop.operator.tap(TAP, FORCE);
  return { lead, ...loop.run(SECONDS * TABLE_SAMPLE_RATE) };
}

/** Gives, for an input gain, by how many dB the closed loop is louder than the open one. */
export function excessOf(trial: Trial): (gain: number) => number {
  const { module, scene, rig, position, solutions } = trial;
  const { lead, inputs } = tapped(trial, { ...rig, inputGain: -Infinity, stages: onlyStages() });
  const host = new OfflineHost(module, scene, { solutions });
  host.setRig(unaided({ ...rig, stages: { ...rig.stages, subtraction: false } }, 0));
  host.performer.setExcitation(position);
  host.removeLimiter();
  host.render(0.1, lead.inputs);
  const open = levelOf(host.render(SECONDS, inputs, outputChannelCount(rig)));
  return (gain) => levelOf(tapped(trial, unaided(rig, gain)).outputs) - open - gain;
}
