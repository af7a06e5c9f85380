// Whether the browser gives the channels that the rig needs.

import { inputShortage, outputShortage } from '../host/shortage';
import { useAudio } from './audio';
import { useInput } from './input';
import { useRig } from './rig';

/** One sentence or two for each shortage. Those of the outputs are known once the sound has started. */
export function channelProblems(): string[] {
  const { rig } = useRig.getState();
  return [
    ...outputShortage(rig, useAudio.getState().host?.outputsOffered ?? Infinity),
    ...inputShortage(rig, useInput.getState().channels),
  ];
}

export function useChannelProblems(): string[] {
  const rig = useRig((state) => state.rig);
  const offered = useAudio(({ host }) => host?.outputsOffered ?? Infinity);
  const given = useInput(({ channels }) => channels);
  return [...outputShortage(rig, offered), ...inputShortage(rig, given)];
}
