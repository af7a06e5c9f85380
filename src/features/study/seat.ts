// Gives the engine and a saved run to the participant's screen.

import { createStore } from 'zustand';
import { stateOf, stopAll, watch, type Core, type Stop } from '../../core';
import { storageProblem } from '../../core/notices';
import { InputError } from '../../formats/errors';
import { readRecords, runKey } from './database';
import { createStudyLibrary } from './library';
import { Sitting, type SeatState } from './sitting';
import { takeSound } from './sound';

export function createSeat(core: Core) {
  const store = createStore<SeatState>(() => ({ step: { name: 'loading' } }));
  const library = stateOf(core, createStudyLibrary);

  /** Opens the run with this key. `fresh` says that it was begun just now. */
  function sitDown(key: string, fresh?: boolean): Stop {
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
        throw new InputError(
          unreadable.find((record) => record.key === key)?.why ?? 'It was deleted.',
        );
      }
      library.chooseStudy(run.study);
      const sitting = new Sitting(store, sound, study, run, !fresh);
      if (study.presentation.kind === 'probe')
        stops.push(core.probe.onHit(() => sitting.countPlay()));
      const interrupt = (ready: boolean) => {
        if (!ready && store.getState().step.name === 'asking') sitting.pause('soundless');
      };
      stops.unshift(() => sitting.close(), watch([core.audio], sound.isReady, interrupt));
    }

    open().catch((error: unknown) => {
      if (!ended) store.setState({ step: { name: 'broken', why: storageProblem(error) } });
    });
    return () => {
      ended = true;
      stopAll(...stops)();
      store.setState(store.getInitialState(), true);
    };
  }

  return { ...store, sitDown };
}
