// What the table sends over OSC.

import * as z from 'zod';

export const oscSchema = z.strictObject({}).prefault({});
