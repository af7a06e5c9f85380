// The rig document: one table's hardware and levels. It holds nothing about what sounds.

import * as z from 'zod';
import { refuseNewer, validate } from '../formats/document';
import { decibels, parameterSchema as number } from '../formats/parameter';
import { markersSchema } from './markers';
import { midiSchema } from './midi';
import { oscSchema } from './osc';
import { touchFrameSchema } from './touchFrame';

export const RIG_VERSION = 1;

export const RIG_PARAMETERS = {
  inputGain: decibels('Input gain', 'How hard the input drives the plate.', -40, 30),
  gateThreshold: decibels('Gate', 'Input under this level is shut out.', -100, -10),
  masterLevel: decibels('Master', 'The level of all outputs.', -60, 0),
};

const rigSchema = z.strictObject({
  version: z.literal(RIG_VERSION),
  /** Browsers can change a device's id, so its label is kept to find it again. */
  inputDevices: z
    .array(z.strictObject({ id: z.string(), label: z.string() }))
    .max(16)
    .default([]),
  inputGain: number(RIG_PARAMETERS.inputGain).default(-6),
  gateThreshold: number(RIG_PARAMETERS.gateThreshold).default(-55),
  masterLevel: number(RIG_PARAMETERS.masterLevel).default(-3),
  /** When a new contact strikes with the mallet. `auto` leaves that to a live microphone. */
  contactStrikes: z.enum(['auto', 'always', 'never']).default('auto'),
  touchFrame: touchFrameSchema,
  midi: midiSchema,
  osc: oscSchema,
  markers: markersSchema,
});

export type Rig = z.output<typeof rigSchema>;
export type InputDevice = Rig['inputDevices'][number];

export function parseRig(json: unknown): Rig {
  refuseNewer(json, RIG_VERSION);
  return validate(rigSchema, json);
}

export const defaultRig = (): Rig => parseRig({ version: RIG_VERSION });
