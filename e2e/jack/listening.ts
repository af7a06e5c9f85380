// Measuring `altar` from outside, through a peer on the same JACK server.

import { presetRig, type Rig } from '../../src/rig/rig';
import { onlyStages } from '../../src/rig/stages';
import { wiredTo, type Peer } from './programs';

/** One hinged steel mode that has died away after half a second. */
export const ONE_MODE = {
  material: 'steel',
  length: 0.2,
  width: 0.2,
  thickness: 0.004,
  edges: { left: 'hinged', right: 'hinged', bottom: 'hinged', top: 'hinged' },
  modeCount: 1,
  viscousDamping: 30,
};

/** A laptop's rig on the peer called "probe", with nothing between input and plate. */
export const probedRig = (changes: Partial<Rig> = {}) =>
  wiredTo('probe', presetRig('laptop', { gateThreshold: -100, stages: onlyStages(), ...changes }));

const CLICK_AT = 2400;

/** What the outputs answer to a click at an input, from the moment of the click. */
export async function answerToClick(probe: Peer, { seconds = 0.3, input = 0 } = {}) {
  const signals = Array.from({ length: input + 1 }, () => new Float32Array(CLICK_AT + 1));
  signals[input][CLICK_AT] = 0.5;
  const outputs = await probe.exchange(CLICK_AT + seconds * 48_000, signals);
  return outputs.map((output) => output.subarray(CLICK_AT));
}

/** The frames until the answer begins, or −1. */
export function onsetOf(answer: Float32Array): number {
  const peak = answer.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return peak < 1e-5 ? -1 : answer.findIndex((sample) => Math.abs(sample) > 1e-3 * peak);
}
