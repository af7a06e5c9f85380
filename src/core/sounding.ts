// The scene as it sounds now. It follows signals and the playhead, and leaves no trace in the history.

import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { lerp } from '../dsp/math';
import { amountAtRow, amountFor, applyMappings } from '../scene/data/mapping';
import { sourceKey, type Mapping } from '../scene/data/mappingSchema';
import type { Scene } from '../scene/scene';
import { heardValue } from './heardSignals';
import { useScene } from './scene';

/** However fast signals come, the sounding scene changes at most this often. The engine glides between. */
export const STEP_MILLISECONDS = 33;
/** A smoothed mapping has arrived when it is this near, as a share of its range. */
const NEAR_ENOUGH = 1e-4;

interface LiveState {
  /** The playhead, counted from 0. */
  row: number;
  /** Where each mapping stands after smoothing. */
  amounts: Map<Mapping, number | undefined>;
  /** A listening study's scene. While there is one, it sounds in place of the user's. */
  stimulus?: Scene;
}

export const useLive = create<LiveState>(() => ({ row: 0, amounts: new Map() }));

function goalOf(mapping: Mapping, row: number): number | undefined {
  if (mapping.source.kind === 'column') return amountAtRow(useScene.getState().scene, mapping, row);
  const value = heardValue(sourceKey(mapping.source));
  return value === undefined ? undefined : amountFor(mapping, value);
}

/** A mapping that is new or was just edited starts at its goal. */
export function currentAmount(mapping: Mapping): number | undefined {
  const { row, amounts } = useLive.getState();
  return amounts.has(mapping) ? amounts.get(mapping) : goalOf(mapping, row);
}

let latest: { edited: Scene; amounts: LiveState['amounts']; sounding: Scene } | undefined;

/** The same object until the scene is edited or a mapping moves. */
export function soundingScene(): Scene {
  const [edited, { amounts, stimulus }] = [useScene.getState().scene, useLive.getState()];
  if (stimulus) return stimulus;
  if (latest?.edited !== edited || latest.amounts !== amounts) {
    latest = { edited, amounts, sounding: applyMappings(edited, currentAmount) };
  }
  return latest.sounding;
}

/** Returns a function that stops listening. */
export function onSoundingChange(listener: () => void): () => void {
  const ends = [useScene.subscribe(listener), useLive.subscribe(listener)];
  return () => ends.forEach((end) => end());
}

/** Like `useScene`, for what depends on the sounding scene. */
export const useSounding = <T>(read: () => T): T => useSyncExternalStore(onSoundingChange, read);

let timer: ReturnType<typeof setTimeout> | undefined;
let lastStep = 0;

/** Moves the playhead, and every mapping towards its goal. It goes on until all have arrived. */
export function stepLive(row = useLive.getState().row): void {
  const seconds = (timer === undefined ? STEP_MILLISECONDS : performance.now() - lastStep) / 1000;
  lastStep = performance.now();
  clearTimeout(timer);

  const before = useLive.getState();
  const amounts: LiveState['amounts'] = new Map();
  let [moved, arrived] = [false, true];
  for (const mapping of useScene.getState().scene.mappings) {
    const goal = goalOf(mapping, row);
    let amount = goal;
    const from = before.amounts.get(mapping);
    if (goal !== undefined && from !== undefined && mapping.smoothing > 0) {
      const next = lerp(goal, from, Math.exp(-seconds / mapping.smoothing));
      if (Math.abs(next - goal) > NEAR_ENOUGH) [amount, arrived] = [next, false];
    }
    moved ||= amount !== from || !before.amounts.has(mapping);
    amounts.set(mapping, amount);
  }
  // One more step after the last movement, so that signals which come meanwhile wait for it.
  timer = moved || !arrived ? setTimeout(() => stepLive(), STEP_MILLISECONDS) : undefined;
  if (moved || row !== before.row) useLive.setState(moved ? { row, amounts } : { row });
}

/** Steps now if all is at rest. Otherwise a step is due anyway. */
export function wakeLive(): void {
  if (timer === undefined) stepLive();
}
