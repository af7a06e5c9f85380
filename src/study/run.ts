// One participant's way through a study, as it is saved.

import * as z from 'zod';
import { refuseNewer, validate } from '../formats/document';
import { InputError } from '../formats/errors';
import { conditionCount, trialCount } from './design';
import { nameSchema, type Study } from './schema';

export const RUN_VERSION = 1;

const responseSchema = z.strictObject({
  practice: z.boolean(),
  condition: z.int().min(0),
  roved: z.array(z.number()),
  /** Its place in the study's `answers`. */
  answer: z.int().min(0),
  /** From the trial's first strike to the answer. */
  seconds: z.number(),
  plays: z.int().min(1),
  /** The trial came after a pause or a reload, so it may have been heard before. */
  resumed: z.boolean(),
  time: z.iso.datetime(),
  /** In dB. */
  masterLevel: z.number(),
});

const runSchema = z.strictObject({
  version: z.literal(RUN_VERSION),
  /** The id of the study. */
  study: z.string(),
  participant: nameSchema,
  responses: z.array(responseSchema),
});

export type Response = z.output<typeof responseSchema>;
export type Run = z.output<typeof runSchema>;

export function parseRun(json: unknown, studyWithId: (id: string) => Study | undefined): Run {
  refuseNewer(json, RUN_VERSION);
  const run = validate(runSchema, json);
  const study = studyWithId(run.study);
  if (!study) throw new InputError('Its study is missing.');
  const stray = run.responses.findIndex(
    ({ condition, answer }, index) =>
      index >= trialCount(study) ||
      condition >= conditionCount(study) ||
      answer >= study.answers.length,
  );
  if (stray >= 0) throw new InputError(`responses[${stray}] does not fit the study.`);
  return run;
}
