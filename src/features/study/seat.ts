// Gives the engine and a saved run to the participant's screen.

import { InputError } from '../../formats/errors';
import { useAudio } from '../../core/audio';
import { onProbeHit } from '../../core/probe';
import { readRecords, runKey, storageProblem } from './database';
import { chooseStudy } from './library';
import { useStudyScreen } from '.';
import { currentStep, Sitting, useSitting } from './sitting';
import { soundIsReady, takeSound } from './sound';
import { watch } from '../../core/watch';

/** Opens the run with this key. Returns a function that ends the sitting. */
export function sitDown(seat: string): () => void {
  const ends = [takeSound()];
  let ended = false;
  async function open(): Promise<void> {
    const { studies, runs, unreadable } = await readRecords();
    if (ended) return;
    const run = runs.find((candidate) => runKey(candidate) === seat);
    const study = run && studies.get(run.study);
    if (!run || !study) {
      throw new InputError(unreadable.find(({ key }) => key === seat)?.why ?? 'It was deleted.');
    }
    chooseStudy(run.study);
    const sitting = new Sitting(study, run, !useStudyScreen.getState().fresh);
    if (study.presentation.kind === 'probe') ends.push(onProbeHit(() => sitting.countPlay()));
    const interrupt = (ready: boolean) => {
      if (!ready && currentStep().name === 'asking') sitting.pause('soundless');
    };
    ends.unshift(() => sitting.close(), watch([useAudio], soundIsReady, interrupt));
  }
  open().catch((error: unknown) => {
    if (!ended) useSitting.setState({ step: { name: 'broken', why: storageProblem(error) } });
  });
  return () => {
    ended = true;
    ends.forEach((end) => end());
    useSitting.setState({ step: { name: 'loading' }, sitting: undefined });
  };
}
