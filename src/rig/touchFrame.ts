// A touch frame on WebHID, and how it lies on the table.

import * as z from 'zod';

export const touchFrameSchema = z.strictObject({}).prefault({});
