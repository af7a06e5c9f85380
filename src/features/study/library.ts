// The researcher's side: the studies at hand, and who has taken them.

import { stateOf, storeOf, type Core } from '../../core';
import { checkSize } from '../../formats/document';
import { InputError } from '../../formats/errors';
import { RUN_VERSION, type Run } from '../../study/run';
import { STUDY_LIMITS, type Study } from '../../study/schema';
import { SHIPPED_STUDIES } from '../../study/shipped';
import { parseStudy } from '../../study/study';
import * as database from './database';
import { runKey, studyKey } from './database';
import { createStudyScreen } from './screen';
import { checkSoundIsFree } from './sound';

export interface StudyEntry {
  id: string;
  study: Study;
  /** The file of a study that comes with the app. */
  template?: unknown;
}

interface Library extends Omit<database.Records, 'studies'> {
  entries: StudyEntry[];
  chosen?: string;
}

async function shippedEntry(template: unknown): Promise<StudyEntry> {
  const study = parseStudy(template);
  return { id: await database.studyId(study), study, template };
}

export const runsOf = (runs: Run[], id: string) => runs.filter(({ study }) => study === id);

/** P1, P2 and so on: one more than the highest so far. */
export function nextParticipant(runs: Run[]): string {
  const numbers = runs.map(({ participant }) => Number(/^P(\d{1,9})$/.exec(participant)?.[1] ?? 0));
  return `P${Math.max(0, ...numbers) + 1}`;
}

export function createLibrary(core: Core) {
  const { attempt } = core.notices;
  const screen = stateOf(core, createStudyScreen);
  const store = storeOf<Library>({ entries: [], runs: [], unreadable: [] });

  async function refresh(): Promise<void> {
    const shipped = await Promise.all(SHIPPED_STUDIES.map(shippedEntry));
    if (store.getState().entries.length === 0) store.setState({ entries: shipped });
    await attempt('studies', 'The saved studies cannot be read.', async () => {
      const { studies, ...records } = await database.readRecords();
      for (const { id } of shipped) studies.delete(id);
      const own = [...studies].map(([id, study]) => ({ id, study }));
      own.sort((a, b) => a.study.name.localeCompare(b.study.name));
      store.setState({ ...records, entries: [...shipped, ...own] });
    });
  }

  const remove = (keys: string[]) =>
    attempt('study', 'Nothing was deleted.', () => database.deleteRecords(keys).then(refresh));

  return {
    ...store,
    refresh,
    choose: (chosen: string) => store.setState({ chosen }),
    /** Takes the content of a file of `bytes` bytes. */
    async add(json: unknown, bytes: number): Promise<void> {
      checkSize(bytes, STUDY_LIMITS.bytes);
      const study = parseStudy(json);
      const id = await database.studyId(study);
      await database.saveStudy(id, study);
      await refresh();
      store.setState({ chosen: id });
    },
    resumeRun: (run: Run) =>
      attempt('study', 'The study did not start.', () => {
        checkSoundIsFree(core);
        screen.show(runKey(run));
      }),
    startRun: ({ id, study }: StudyEntry, code: string) =>
      attempt('study', 'The study did not start.', async () => {
        const participant = code.trim();
        const { nameLength } = STUDY_LIMITS;
        if (participant === '' || participant.length > nameLength) {
          throw new InputError(`Give a participant code of 1 to ${nameLength} characters.`);
        }
        checkSoundIsFree(core);
        const run: Run = { version: RUN_VERSION, study: id, participant, responses: [] };
        // A shipped study is saved too, so its answers keep their meaning if an update changes it.
        await database.saveStudy(id, study);
        await database.createRun(run);
        // Asks the browser not to evict the answers when its disk runs short.
        navigator.storage?.persist().catch(() => undefined);
        screen.show(runKey(run), { fresh: true });
      }),
    deleteRun: (run: Run) => remove([runKey(run)]),
    deleteStudy: (id: string) =>
      remove([studyKey(id), ...runsOf(store.getState().runs, id).map(runKey)]),
  };
}
