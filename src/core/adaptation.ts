// Keeps what adaptation has learned, and gives it to the next engine to start from.

import { get, set } from 'idb-keyval';
import { adaptedSchema, type Adapted } from '../rig/adapted';
import type { Rig } from '../rig/rig';
import type { AudioOutput } from './audio';
import type { RigEditor } from './rig';

const KEY = 'adapted paths';

export function createAdaptation(audio: AudioOutput, rig: RigEditor) {
  const latest: Partial<Record<Rig['soundCard'], Adapted>> = {};

  audio.onAdapted((adapted) => {
    const { soundCard } = rig.current();
    latest[soundCard] = adapted;
    // The virtual table is built anew with the page. Saving reports a broken database itself.
    if (soundCard === 'system') set(KEY, adapted).catch(() => undefined);
  });

  return {
    current: () => latest[rig.current().soundCard],
    /** What cannot be read is simply learned again. */
    async restore(): Promise<void> {
      latest.system = adaptedSchema.safeParse(await get(KEY).catch(() => undefined)).data;
    },
  };
}
