// A study takes the engine as a measurement does, so that nothing else can sound or change a stimulus.

import { InputError } from '../../formats/errors';
import { onlyStages } from '../../rig/stages';
import type { Scene } from '../../scene/scene';
import type { Position } from '../../scene/zones/zones';
import { isolated } from '../../study/stimulus';
import { suitsRig, useAudio } from '../../core/audio';
import { useLive } from '../../core/sounding';
import { usePlay } from '../../core/play';
import { useRig } from '../../core/rig';
import { playingRig, useTrial } from '../../core/loan';

export function checkSoundIsFree(): void {
  if (useTrial.getState().measuring) throw new InputError('A measurement is running.');
  if (usePlay.getState().muted) throw new InputError('The sound is muted. Press M to unmute it.');
  if (useRig.getState().rig.soundCard === 'virtual') {
    throw new InputError('The virtual table would colour the stimuli. Turn it off under Rig.');
  }
}

/**
 * Holds the rig and its levels as they are, shuts out live input, and turns away every other strike.
 * Notches would colour the stimuli, so only the equaliser stays. Returns a function that gives all back.
 */
export function takeSound(): () => void {
  const { rig } = useRig.getState();
  const { chosenMode } = usePlay.getState();
  const stages = rig.stages.equaliser ? onlyStages('equaliser') : onlyStages();
  useTrial.setState({ measuring: true, rig: { ...rig, stages, inputGain: -Infinity } });
  usePlay.setState({ chosenMode: undefined });
  return () => {
    useLive.setState({ stimulus: undefined });
    usePlay.setState({ chosenMode });
    useTrial.setState({ measuring: false, rig: undefined });
  };
}

export const masterLevel = () => playingRig().masterLevel;

export function soundIsReady(): boolean {
  const { host, running } = useAudio.getState();
  return running && host !== undefined && suitsRig(host);
}

let serial = 0;

/** Whatever rang fades out, and `scene` stands ready, at rest. */
export function loadStimulus(scene: Scene): void {
  useLive.setState({ stimulus: isolated(scene, ++serial) });
}

export function strikeStimulus({ x, y }: Position, force: number): void {
  useAudio.getState().host?.model.call('strike', { x, y }, force);
}
