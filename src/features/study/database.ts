// Studies and their runs in IndexedDB: one record for each, so that an answer touches no other run.

import { createStore, delMany, entries, set, update } from 'idb-keyval';
import { errorMessage, InputError } from '../../formats/errors';
import { parseRun, type Response, type Run } from '../../study/run';
import type { Study } from '../../study/schema';
import { parseStudy } from '../../study/study';

const database = createStore('altar-studies', 'records');
const STUDY = 'study/';

export const studyKey = (id: string) => STUDY + id;
export const runKey = ({ study, participant }: Pick<Run, 'study' | 'participant'>) =>
  `run/${study}/${participant}`;

/** A study's id is a hash of its content, so an edited file never shares its answers with the old one. */
export async function studyId(study: Study): Promise<string> {
  const bytes = new TextEncoder().encode(JSON.stringify(study));
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 8);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export interface Records {
  studies: Map<string, Study>;
  runs: Run[];
  /** Records that do not parse. They stay in the database, untouched. */
  unreadable: { key: string; why: string; content: unknown }[];
}

export async function readRecords(): Promise<Records> {
  const records: Records = { studies: new Map(), runs: [], unreadable: [] };
  const all = await entries<string, unknown>(database);
  // A run needs its study. Keys come sorted, so in reverse “study/…” is read before “run/…”.
  for (const [key, content] of all.toReversed()) {
    try {
      if (key.startsWith(STUDY)) records.studies.set(key.slice(STUDY.length), parseStudy(content));
      else records.runs.push(parseRun(content, (id) => records.studies.get(id)));
    } catch (error) {
      records.unreadable.push({ key, why: errorMessage(error), content });
    }
  }
  records.runs.sort((a, b) => a.participant.localeCompare(b.participant, 'en', { numeric: true }));
  return records;
}

export const saveStudy = (id: string, study: Study) => set(studyKey(id), study, database);

export const deleteRecords = (keys: string[]) => delMany(keys, database);

export const createRun = (run: Run) =>
  update<Run>(
    runKey(run),
    (stored) => {
      if (stored) throw new InputError(`“${run.participant}” has begun this study already.`);
      return run;
    },
    database,
  );

/** Resolves once the transaction is complete. Two windows cannot both answer one trial. */
export async function appendResponse(run: Run, response: Response): Promise<Run> {
  const next = { ...run, responses: [...run.responses, response] };
  const replace = (stored?: Run) => {
    if (stored?.responses.length === run.responses.length) return next;
    throw new InputError('This run was continued or deleted in another window. Reload the page.');
  };
  await update(runKey(run), replace, database);
  return next;
}
