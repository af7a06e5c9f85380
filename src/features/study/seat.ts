// Gives the engine and a saved run to the participant's screen.

import { stateOf, stopAll, storeOf, watch, type Core, type Stop } from '../../core';
import { storageProblem } from '../../core/notices';
import { InputError } from '../../formats/errors';
import { readRecords, runKey } from './database';
import { createLibrary } from './library';
import { Sitting, type SeatState } from './sitting';
import { takeSound } from './sound';

export const createSeat = () => storeOf<SeatState>({ step: { name: 'loading' } });

/** Opens the run with this key. `fresh` says that it was begun just now. */
export function sitDown(core: Core, key: string, fresh?: boolean): Stop {
  const seat = stateOf(core, createSeat);
  const stops: Stop[] = [];
  let ended = false;

  async function open(): Promise<void> {
    const sound = takeSound(core);
    stops.push(sound.giveBack);
    const { studies, runs, unreadable } = await readRecords();
    if (ended) return;
    const run = runs.find((candidate) => runKey(candidate) === key);
    const study = run && studies.get(run.study);
    if (!run || !study) {
      throw new InputError(unreadable.find((one) => one.key === key)?.why ?? 'It was deleted.');
    }
    stateOf(core, createLibrary).choose(run.study);
    const sitting = new Sitting(seat, sound, study, run, !fresh);
    if (study.presentation.kind === 'probe')
      stops.push(core.probe.onHit(() => sitting.countPlay()));
    const interrupt = (ready: boolean) => {
      if (!ready && sitting.step.name === 'asking') sitting.pause('soundless');
    };
    stops.unshift(() => sitting.close(), watch([core.audio], sound.isReady, interrupt));
  }

  open().catch((error: unknown) => {
    if (!ended) seat.setState({ step: { name: 'broken', why: storageProblem(error) } });
  });
  return () => {
    ended = true;
    stopAll(...stops)();
    seat.setState(seat.getInitialState(), true);
  };
}
