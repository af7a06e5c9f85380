// The rig document: one table's hardware and levels. It holds nothing about what sounds.

import * as z from 'zod';
import { refuseNewer, validate } from '../formats/document';
import { decibels, hertz, withDefaults } from '../formats/parameter';
import { calibrationSchema, setAsideSchema } from './calibration';
import { jackPortsSchema } from './jackPorts';
import { sizeSchema, transducersSchema } from './layout';
import { markersSchema } from './markers';
import { midiSchema } from './midi';
import { oscSchema } from './osc';
import { pantographSchema } from './pantograph';
import { RIG_PRESETS } from './presets';
import { stagesSchema } from './stages';
import { touchFrameSchema } from './touchFrame';

export const RIG_VERSION = 1;

export const RIG_PARAMETERS = {
  inputGain: decibels('Input gain', 'How hard the input drives the plate.', -40, 30),
  gateThreshold: decibels('Gate', 'Input under this level is shut out.', -100, -10),
  masterLevel: decibels('Master', 'The level of all outputs.', -60, 0),
  crossover: hertz('Crossover', 'Loudspeakers play below it, and exciters above.', 80, 1000),
  shiftFrequency: hertz('Shift', 'How far live input is moved up before the resonators.', 1, 300),
  antiResonatorThreshold: decibels(
    'Anti-resonator threshold',
    'Resonators with more gain than this get a matching notch in the input.',
    -20,
    60,
  ),
};

const rigSchema = z.strictObject({
  version: z.literal(RIG_VERSION),
  /** `virtual` puts a simulated table in place of the sound card. */
  soundCard: z.enum(['system', 'virtual']).default('system'),
  size: sizeSchema,
  transducers: transducersSchema.prefault(RIG_PRESETS.laptop.transducers),
  /** Browsers can change a device's id, so its label is kept to find it again. */
  inputDevices: z
    .array(z.strictObject({ id: z.string(), label: z.string() }))
    .max(16)
    .default([]),
  jackPorts: jackPortsSchema.optional(),
  ...withDefaults(RIG_PARAMETERS, {
    inputGain: -6,
    gateThreshold: -55,
    masterLevel: -3,
    crossover: 250,
    shiftFrequency: 100,
    antiResonatorThreshold: 10,
  }),
  stages: stagesSchema,
  calibration: calibrationSchema.optional(),
  setAside: setAsideSchema.optional(),
  /** When a new contact strikes with the mallet. `auto` leaves that to a live microphone. */
  contactStrikes: z.enum(['auto', 'always', 'never']).default('auto'),
  touchFrame: touchFrameSchema,
  midi: midiSchema,
  osc: oscSchema,
  markers: markersSchema,
  pantograph: pantographSchema,
});

export type Rig = z.output<typeof rigSchema>;
export type InputDevice = Rig['inputDevices'][number];

/** A rig without its calibrations, which are large and seldom change. */
export type RigSettings = Omit<Rig, 'calibration' | 'setAside'>;

export const settingsOf = ({ calibration, setAside, ...settings }: Rig): RigSettings => settings;

export function parseRig(json: unknown): Rig {
  refuseNewer(json, RIG_VERSION);
  return validate(rigSchema, json);
}

export const defaultRig = (): Rig => parseRig({ version: RIG_VERSION });

/** A new rig with a preset's transducers and stages. */
export function presetRig(preset: keyof typeof RIG_PRESETS, changes: Partial<Rig> = {}): Rig {
  const { size, transducers, stages } = RIG_PRESETS[preset];
  return parseRig({ version: RIG_VERSION, size, transducers, stages, ...changes });
}
