// The study document: a forced-choice experiment whose stimuli are a scene varied by factors.

import * as z from 'zod';
import { listOf, refuseRepeats } from '../formats/document';

export const STUDY_VERSION = 1;

export const STUDY_LIMITS = {
  bytes: 2 ** 20,
  /** One for each digit key. */
  answers: 9,
  factors: 8,
  levels: 64,
  conditions: 256,
  /** Of `set`, of `replace` and of `rove`, each. */
  changes: 32,
  zones: 32,
  trials: 2000,
  practice: 100,
  nameLength: 100,
  textLength: 4000,
};

export const nameSchema = z.string().trim().min(1).max(STUDY_LIMITS.nameLength);
const text = z.string().max(STUDY_LIMITS.textLength);
const coordinate = z.number().min(0).max(1);

const byAddress = <T extends z.ZodType>(value: T) =>
  z
    .record(z.string(), value)
    .refine(
      (changes) => Object.keys(changes).length <= STUDY_LIMITS.changes,
      `must have at most ${STUDY_LIMITS.changes} entries`,
    )
    .default({});

function namedList<T extends z.ZodType>(entry: T, max: number, min = 1) {
  const nameOf = (item: unknown) =>
    typeof item === 'string' ? item : (item as { name: string }).name;
  return listOf(entry, min, max).superRefine((items, context) =>
    refuseRepeats(context, items.map(nameOf), (index) => [index], 'repeats an earlier name'),
  );
}

const levelSchema = z.strictObject({
  name: nameSchema,
  /** The right answer to stimuli of this level. */
  answer: nameSchema.optional(),
  /** Takes the place of the study's scene. */
  scene: z.unknown().optional(),
  replace: byAddress(z.unknown()),
  set: byAddress(z.number()),
});

const factorSchema = z.strictObject({
  name: nameSchema,
  levels: namedList(levelSchema, STUDY_LIMITS.levels),
});

const presentationSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('strike'),
    x: coordinate,
    y: coordinate,
    force: z.number().min(0.01).max(2).default(1),
    /** How often a participant may hear each stimulus. */
    plays: z.int().min(1).max(100).default(1),
  }),
  z.strictObject({ kind: z.literal('probe') }),
]);

export const studySchema = z.strictObject({
  version: z.literal(STUDY_VERSION),
  /** Only the researcher sees the name and the description. */
  name: nameSchema,
  description: text.default(''),
  instructions: text.default(''),
  question: z.string().trim().min(1).max(STUDY_LIMITS.textLength),
  answers: namedList(nameSchema, STUDY_LIMITS.answers, 2),
  presentation: presentationSchema,
  scene: z.unknown().optional(),
  factors: namedList(factorSchema, STUDY_LIMITS.factors),
  /** Values that are drawn afresh for each trial, evenly between two bounds. */
  rove: byAddress(z.tuple([z.number(), z.number()])),
  repetitions: z.int().min(1).max(STUDY_LIMITS.trials).default(1),
  practice: z
    .strictObject({
      trials: z.int().min(0).max(STUDY_LIMITS.practice).default(0),
      feedback: z.boolean().default(false),
    })
    .prefault({}),
  seed: z.int().default(1),
  order: z.enum(['perParticipant', 'shared']).default('perParticipant'),
  /** Seconds of silence before a trial. The shortest still lets the last sound fade out. */
  gap: z.number().min(0.25).max(30).default(0.8),
  showProgress: z.boolean().default(true),
});

export type Study = z.output<typeof studySchema>;
export type Level = z.output<typeof levelSchema>;
