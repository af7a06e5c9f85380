// A touch frame on WebHID, and how it lies on the table.

import * as z from 'zod';
import { fraction, parameterSchema, type Parameter } from '../formats/parameter';
import { cornerFault } from './alignment';

export const TOUCH_TIMEOUT: Parameter = {
  label: 'Lift after',
  hint: 'A touch that the frame stops reporting lifts after this time.',
  limits: [0.1, 60],
  scale: 'log',
  unit: 's',
};

export const MARK_INSET: Parameter = {
  ...fraction('Inset', 'How far in from the edges you touch, if the frame misses the corners.'),
  limits: [0, 0.3],
};

const spot = z.tuple([z.number().min(-100).max(100), z.number().min(-100).max(100)]);

export const touchFrameSchema = z
  .strictObject({
    /** Without them, the whole frame is the table. */
    corners: z
      .tuple([spot, spot, spot, spot])
      .refine((corners) => !cornerFault(corners), 'must go round the table, well apart')
      .optional(),
    timeout: parameterSchema(TOUCH_TIMEOUT).default(2),
  })
  .prefault({});
