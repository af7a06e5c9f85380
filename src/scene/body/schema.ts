// What a layer can sound like in place of a plate: a list of modes, a clamped bar or a volume.

import * as z from 'zod';
import { listOf } from '../../formats/document';
import { parameterSchema as number, withDefaults, type Parameter } from '../../formats/parameter';
import { LN_1000 } from '../../plate/damping';
import { TABLE_SIZE } from '../../plate/plate';
import { holesSchema, ringSchema } from '../plateSchema';
import {
  BAR_PARAMETERS,
  LIST_PARAMETERS,
  MODE_PARAMETERS as M,
  VOLUME_PARAMETERS,
} from './parameters';

export const MAX_LISTED_MODES = 1024;
export const MAX_GRID_POINTS = 64;
export const ASPECTS = [0.01, 100] as const;

const [SHORTEST_T60, LONGEST_T60] = M.t60.limits;

/** An even grid that includes the edges: rows from the bottom, each from the left. */
const gridSchema = listOf(listOf(number(M.gain), 1, MAX_GRID_POINTS), 1, MAX_GRID_POINTS).refine(
  (rows) => rows.every((row) => row.length === rows[0].length),
  'must have rows of one length',
);

const listedModeSchema = z
  .strictObject({
    frequency: number(M.frequency),
    t60: number(M.t60).optional(),
    /** In 1/s. It is read in place of `t60`. */
    decayRate: z
      .number()
      .min(LN_1000 / LONGEST_T60)
      .max(LN_1000 / SHORTEST_T60)
      .optional(),
    gain: number(M.gain).default(1),
    /** Multiplies `gain`, by where the body is touched. */
    shape: gridSchema.optional(),
  })
  .refine(
    ({ t60, decayRate }) => (t60 === undefined) !== (decayRate === undefined),
    'must have either t60 or decayRate',
  )
  .transform(({ frequency, decayRate = NaN, t60 = LN_1000 / decayRate, ...rest }) => ({
    frequency,
    t60,
    ...rest,
  }));

const BAR_DEFAULTS = { fundamental: 316, partials: 5, tauD: 300 };
const BOX_DEFAULTS = { ...TABLE_SIZE, height: 0.11, soundSpeed: 343, tauD: 40, modeCount: 100 };

export const bodySchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('modes'),
    ...withDefaults(LIST_PARAMETERS, { transpose: 0, sustain: 1 }),
    /** Length over width. Like the outline and the holes, it is for the picture only. */
    aspect: z.number().min(ASPECTS[0]).max(ASPECTS[1]).default(1.5),
    outline: ringSchema.optional(),
    holes: holesSchema.optional(),
    modes: listOf(listedModeSchema, 1, MAX_LISTED_MODES),
  }),
  z.strictObject({ kind: z.literal('bar'), ...withDefaults(BAR_PARAMETERS, BAR_DEFAULTS) }),
  z.strictObject({ kind: z.literal('volume'), ...withDefaults(VOLUME_PARAMETERS, BOX_DEFAULTS) }),
]);

export type Body = z.output<typeof bodySchema>;
export type BodyOf<Kind extends Body['kind']> = Extract<Body, { kind: Kind }>;
export type ListedMode = z.output<typeof listedModeSchema>;

/** The first partials of a free bar, as in a glockenspiel. */
const FIRST_LIST = [
  { frequency: 440, t60: 2, gain: 0.06 },
  { frequency: 1213, t60: 1, gain: 0.04 },
  { frequency: 2378, t60: 0.5, gain: 0.02 },
];

export const defaultBody = (kind: Body['kind']): Body =>
  bodySchema.parse(kind === 'modes' ? { kind, modes: FIRST_LIST } : { kind });

export const BODY_PARAMETERS: Record<Body['kind'], Record<string, Parameter>> = {
  bar: BAR_PARAMETERS,
  volume: VOLUME_PARAMETERS,
  modes: LIST_PARAMETERS,
};
