// The load above which modes are shed. It belongs to the machine, so it is in neither scene nor rig.

import { create } from 'zustand';
import { governLoad } from '../../host/browser/shedding';
import { constrain, type Parameter } from '../../formats/parameter';
import { useAudio } from '../../core/audio';
import { attempt } from '../../core/notices';
import { useTrial } from '../../core/loan';
import { watch } from '../../core/watch';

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

export const useShedding = create(() => ({ ceiling: savedCeiling() }));

export function setLoadCeiling(ceiling: number): void {
  useShedding.setState({ ceiling });
  void attempt('load ceiling', 'The load ceiling holds only until this page is closed.', () =>
    localStorage.setItem(STORAGE_KEY, String(ceiling)),
  );
}

/** A ring-out that missed some modes would find too high a safe gain. */
const currentCeiling = () => (useTrial.getState().measuring ? 1 : useShedding.getState().ceiling);

let started = false;

/** Governs every host from now on. Further calls do nothing. */
export function startShedding(): void {
  if (started) return;
  started = true;
  watch(
    [useAudio],
    () => useAudio.getState().host,
    (host) => {
      if (!host) return;
      const { setCeiling, stop } = governLoad(host, currentCeiling());
      const unwatch = watch([useShedding, useTrial], currentCeiling, setCeiling);
      return () => {
        unwatch();
        stop();
      };
    },
  );
}
