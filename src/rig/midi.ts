// Load cells, notes and learned controls on MIDI.

import * as z from 'zod';

export const midiSchema = z.strictObject({}).prefault({});
