// Applies the scene's mappings to the playhead's row and to live signals. That gives the scene as it
// sounds, which differs from the edited one and leaves no trace in the undo history.

import { lerp } from '../dsp/math';
import { amountAtRow, amountFor, applyMappings } from '../scene/data/mapping';
import { sourceKey, type Mapping, type Signal } from '../scene/data/mappingSchema';
import type { Scene } from '../scene/scene';
import { createHeardSignals } from './heardSignals';
import type { EngineLoan } from './loan';
import type { SceneEditor } from './scene';
import { storeOf, watch } from './store';

/** However fast signals come, the sounding scene changes at most this often. The engine glides between. */
export const STEP_MILLISECONDS = 33;
/** A smoothed mapping has arrived when it is this near, as a share of its range. */
const NEAR_ENOUGH = 1e-4;

/** Where each mapping stands after smoothing. */
type Amounts = Map<Mapping, number | undefined>;

export type LiveMappings = ReturnType<typeof createMappings>;

export function createMappings(scene: SceneEditor, loan: EngineLoan) {
  /** `row` is the playhead, counted from 0. */
  const store = storeOf<{ row: number; amounts: Amounts }>({ row: 0, amounts: new Map() });
  const heard = createHeardSignals();
  let mapped = new Set<string>();
  let latest: { edited: Scene; amounts: Amounts; sounding: Scene } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastStep = 0;

  function goalOf(mapping: Mapping, row: number): number | undefined {
    if (mapping.source.kind === 'column') return amountAtRow(scene.current(), mapping, row);
    const signal = heard.latest(mapping.source);
    return signal && amountFor(mapping, signal.value);
  }

  /** A mapping that is new or was just edited starts at its goal. */
  function amountOf(mapping: Mapping): number | undefined {
    const { row, amounts } = store.getState();
    return amounts.has(mapping) ? amounts.get(mapping) : goalOf(mapping, row);
  }

  /** The same object until the scene is edited or a mapping moves. A borrower's scene comes first. */
  function soundingScene(): Scene {
    const [edited, { amounts }, borrowed] = [
      scene.current(),
      store.getState(),
      loan.getState().scene,
    ];
    if (borrowed) return borrowed;
    if (latest?.edited !== edited || latest.amounts !== amounts) {
      latest = { edited, amounts, sounding: applyMappings(edited, amountOf) };
    }
    return latest.sounding;
  }

  /** Moves the playhead, and every mapping towards its goal. It goes on until all have arrived. */
  function step(row = store.getState().row): void {
    const seconds = (timer === undefined ? STEP_MILLISECONDS : performance.now() - lastStep) / 1000;
    lastStep = performance.now();
    clearTimeout(timer);
    const before = store.getState();
    const amounts: Amounts = new Map();
    let [moved, arrived] = [false, true];
    for (const mapping of scene.current().mappings) {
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
    timer = moved || !arrived ? setTimeout(() => step(), STEP_MILLISECONDS) : undefined;
    if (moved || row !== before.row) store.setState(moved ? { row, amounts } : { row });
  }

  /** Steps now if all is at rest. Otherwise a step is due anyway. */
  const wake = () => timer ?? step();

  /** Takes a number from a device. */
  function receive(signal: Signal, value: number): void {
    if (Number.isFinite(value) && heard.note(signal, value, mapped)) wake();
  }

  watch(
    [scene],
    () => scene.current().data?.columns,
    () => step(0),
  );
  watch(
    [scene],
    () => scene.current().mappings,
    (mappings) => {
      mapped = new Set(mappings.map(({ source }) => sourceKey(source)));
      wake();
    },
  );

  return { ...store, heard, amountOf, soundingScene, step, receive };
}
