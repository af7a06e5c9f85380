// Load cells, notes and learned controls on MIDI.

import * as z from 'zod';
import { parameterSchema, wholeNumber, withDefaults } from '../formats/parameter';

export const MIDI_PARAMETERS = {
  channel: wholeNumber('Channel', 'The MIDI channel.', 1, 16),
  controller: wholeNumber('CC', 'The number of the control change.', 0, 127),
  fullScale: wholeNumber(
    'Full load',
    'The steps above zero that count as a load of 100 %.',
    1,
    127,
  ),
  deadBand: wholeNumber('Dead band', 'This many steps above zero count as no load.', 0, 32),
};

export const MAX_LOAD_CELLS = 8;
export const MAX_BINDINGS = 512;

const control = {
  channel: parameterSchema(MIDI_PARAMETERS.channel),
  controller: parameterSchema(MIDI_PARAMETERS.controller),
};

export const midiSchema = z
  .strictObject({
    /** Whether the user has asked for MIDI. It is then opened at start, if that needs no prompt. */
    enabled: z.boolean().default(false),
    /** The default is what the firmware of Weger, Hermann and Höldrich sends. */
    loadCells: z
      .array(z.strictObject(control))
      .max(MAX_LOAD_CELLS)
      .default(() => [7, 8].map((controller) => ({ channel: 16, controller }))),
    ...withDefaults(MIDI_PARAMETERS, { fullScale: 127, deadBand: 1 }),
    notesStrike: z.boolean().default(true),
    bindings: z
      .array(z.strictObject({ ...control, address: z.string().max(200) }))
      .max(MAX_BINDINGS)
      .default([]),
  })
  .prefault({});

export type MidiSettings = z.output<typeof midiSchema>;
export type MidiControl = MidiSettings['loadCells'][number];
export type Binding = MidiSettings['bindings'][number];

export const sameControl = (a: MidiControl, b: MidiControl): boolean =>
  a.channel === b.channel && a.controller === b.controller;

export const controlName = ({ channel, controller }: MidiControl): string =>
  `CC ${controller}, channel ${channel}`;
