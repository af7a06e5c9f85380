// How React components reach the core.

import type { Body } from '../scene/body/schema';
import { createContext, useContext, useSyncExternalStore } from 'react';
import { useStore, type ExtractState } from 'zustand';
import type { Plate, TableSize } from '../plate/plate';
import { selected } from '../scene/controls';
import type { Zone } from '../scene/scene';
import { stateOf, type Core } from './core';

export const CoreContext = createContext<Core | undefined>(undefined);

export function useCore(): Core {
  const core = useContext(CoreContext);
  if (!core) throw new Error('This component needs a CoreContext around it.');
  return core;
}

/** See `stateOf`. */
export const useFeature = <State>(create: (core: Core) => State): State =>
  stateOf(useCore(), create);

/** A hook that selects from one of the core's stores, and renders again when that has changed. */
const selectorHook = <
  Part extends 'scene' | 'rig' | 'play' | 'audio' | 'input' | 'contacts' | 'mappings',
>(
  part: Part,
) =>
  function usePart<Selected = ExtractState<Core[Part]>>(
    select?: (state: ExtractState<Core[Part]>) => Selected,
  ): Selected {
    return useStore(useCore()[part], select as never);
  };

export const useScene = selectorHook('scene');
export const useRig = selectorHook('rig');
export const usePlay = selectorHook('play');
export const useAudio = selectorHook('audio');
export const useInput = selectorHook('input');
export const useContacts = selectorHook('contacts');
export const useMappings = selectorHook('mappings');

export const useTableSize = (): TableSize => useRig(({ rig }) => rig.size);

/** The selection as it was edited, for the controls that edit it. */
export const useZone = (): Zone =>
  useScene(({ scene, selection }) => selected(scene, selection).zone);
export const usePlate = (): Plate =>
  useScene(({ scene, selection }) => selected(scene, selection).plate);
export const useBody = (): Body | undefined =>
  useScene(({ scene, selection }) => selected(scene, selection).layer.body);

const NOUNS = { plate: 'plate', bar: 'bar', volume: 'volume', modes: 'body' };

/** What to call the thing that is struck. */
export const useBodyNoun = (): string =>
  NOUNS[useScene(({ scene, selection }) => selected(scene, selection).layer.body?.kind) ?? 'plate'];

/** For what depends on the sounding scene, which mappings move, or on its modes. */
export function useSounding<T>(read: (core: Core) => T): T {
  const core = useCore();
  return useSyncExternalStore(core.sounding.subscribe, () => read(core));
}

export const useModes = () => useSounding(({ model }) => model.modes());
export const useFigure = () => useSounding(({ model }) => model.figure());

export function useChosenRank(): number | undefined {
  usePlay(({ chosenMode }) => chosenMode);
  return useSounding(({ play }) => play.chosenRank());
}

export function useChannelProblems(wanted = true): string[] {
  useRig(({ rig }) => rig);
  useAudio(({ host }) => host?.jack() ?? host);
  useInput(({ channels }) => channels);
  const { input } = useCore();
  return wanted ? input.channelProblems() : [];
}
