// The load above which modes are shed. It belongs to the machine, so it is in neither scene nor rig.

import { stateOf, storeOf, watch, type Core, type Feature } from '../../core';
import { constrain, inUnit } from '../../formats/parameter';
import { readLocal, writeLocal } from '../../runtime/localStore';

export const LOAD_CEILING = inUnit('log', '%', 0.01)(
  'Load ceiling',
  'The share of a core that the sound may take. At 100 %, no mode is ever left out.',
  0.005,
  1,
);

/** Leaves room for the browser's own work on the audio thread, and for modes that are fading out. */
const DEFAULT_CEILING = 0.7;
const STORAGE_KEY = 'altar-load-ceiling';

const savedCeiling = () =>
  constrain(LOAD_CEILING, Number(readLocal(STORAGE_KEY)) || DEFAULT_CEILING);

export function createShedding({ audio, loan, notices }: Core) {
  const store = storeOf({ ceiling: savedCeiling() });

  /** No mode is shed during a measurement, which would then find too high a safe gain, or a study. */
  const currentCeiling = () => (loan.borrower() ? 1 : store.getState().ceiling);

  return {
    ...store,
    setCeiling(ceiling: number): void {
      store.setState({ ceiling });
      const failure = 'The load ceiling holds only until this page is closed.';
      void notices.attempt('load ceiling', failure, () => writeLocal(STORAGE_KEY, String(ceiling)));
    },
    start: () =>
      audio.withEachHost((host) =>
        watch([store, loan], currentCeiling, (share) => host.setLoadCeiling(share)),
      ),
  };
}

export const sheddingFeature: Feature = { start: (core) => stateOf(core, createShedding).start() };
