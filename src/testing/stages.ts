import { parseRig } from '../rig/rig';
import { onlyStages } from '../rig/stages';
import { playerFor } from './engine';

const transducers = [
  { kind: 'pickup', channel: 0, x: 0.2, y: 0.3 },
  { kind: 'exciter', channel: 0, x: 0.7, y: 0.6 },
];

/** A rig with one input, one full-range output and only the named stages. */
export const monoRig = (stages, changes = {}) =>
  parseRig({ version: 1, transducers, stages: onlyStages(...stages), ...changes });

export function stagedPlayer(document, stages, changes = {}, sampleRate = 48_000) {
  const player = playerFor(document, sampleRate);
  player.performer.setRig(monoRig(stages, changes));
  return player;
}
