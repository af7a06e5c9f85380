// The tracked pen and table (section 4.1).

import * as z from 'zod';

export const markersSchema = z.strictObject({}).prefault({});
