// The load above which modes are shed. It belongs to the machine, so it is in neither scene nor rig.

import { createStore } from 'zustand';
import { stateOf, watch, type Core, type Feature, type Stop } from '../../core';
import { constrain, type Parameter } from '../../formats/parameter';

export const LOAD_CEILING: Parameter = {
  label: 'Load ceiling',
  hint: 'The share of a core that the sound may take. At 100 %, no mode is ever left out.',
  limits: [0.005, 1],
  scale: 'log',
  unit: '%',
  unitSize: 0.01,
};

/** Leaves room for the browser's own work on the audio thread, and for modes that are fading out. */
const DEFAULT_CEILING = 0.7;
const STORAGE_KEY = 'altar-load-ceiling';

function savedCeiling(): number {
  try {
    return constrain(LOAD_CEILING, Number(localStorage.getItem(STORAGE_KEY)) || DEFAULT_CEILING);
  } catch {
    return DEFAULT_CEILING;
  }
}

export function createShedding(core: Core) {
  const store = createStore(() => ({ ceiling: savedCeiling() }));

  function setLoadCeiling(ceiling: number): void {
    store.setState({ ceiling });
    void core.notices.attempt(
      'load ceiling',
      'The load ceiling holds only until this page is closed.',
      () => localStorage.setItem(STORAGE_KEY, String(ceiling)),
    );
  }

  /** A ring-out that missed some modes would find too high a safe gain. */
  const currentCeiling = () => (core.loan.borrower() ? 1 : store.getState().ceiling);

  const start = (): Stop =>
    core.audio.withEachHost((host) =>
      watch([store, core.loan], currentCeiling, (share) => host.setLoadCeiling(share)),
    );

  return { ...store, setLoadCeiling, start };
}

export const sheddingFeature: Feature = { start: (core) => stateOf(core, createShedding).start() };
