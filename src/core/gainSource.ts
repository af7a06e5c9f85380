// JACK's inputs are live with no click. A gain that was set for another source must not meet them.

import { formatWithUnit } from '../formats/parameter';
import { RIG_PARAMETERS } from '../rig/rig';
import { unprovenGain } from '../rig/safeGain';
import { readLocal, tryWriteLocal } from '../runtime/localStore';
import type { Stop } from '../runtime/timers';
import type { Core } from './core';
import { watch } from './store';

const STORAGE_KEY = 'altar-gain-source';
/** On JACK, a file takes the place of a laptop's microphones only while it plays. */
const FILE = 'file';

/** `isMeant` says that the rig has just come from the command line, with the gain that it is to have. */
export function followGainSource({ audio, input, rig, notices }: Core, isMeant: boolean): Stop {
  const { name, hasPorts } = audio.system;
  const source = () => (hasPorts && input.isFileAlone() ? FILE : name);
  let last = isMeant ? name : (readLocal(STORAGE_KEY) ?? 'Browser');
  let beforeFile = -Infinity;

  function lower(why: string): void {
    const now = rig.current();
    const inputGain = Math.max(unprovenGain(now), beforeFile);
    if (now.soundCard === 'virtual' || now.inputGain <= inputGain) return;
    rig.edit((draft) => (draft.inputGain = inputGain));
    const level = formatWithUnit(RIG_PARAMETERS.inputGain, inputGain);
    notices.notify({
      topic: 'gain',
      kind: 'info',
      text: `The input gain went down to ${level}, ${why}`,
    });
  }

  return watch([input, rig], source, (now) => {
    const before = last;
    tryWriteLocal(STORAGE_KEY, (last = now));
    if (now === FILE) beforeFile = rig.current().inputGain;
    else if (before === FILE) lower('because the inputs are live again.');
    else if (before !== now) lower('because this host may use other devices. Calibrate again.');
  });
}
