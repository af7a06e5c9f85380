// How the table reads the authors' touch script, and what it sends over OSC.

import * as z from 'zod';
import { wholeNumber, withDefaults, type Parameter } from '../formats/parameter';

export const OSC_PARAMETERS = {
  port: wholeNumber('Port', 'The UDP port that contacts and strikes are sent to.', 1, 65535),
  mtTimeout: {
    label: 'Let go after',
    hint: '/mt sends nothing while a finger rests. After this much silence, its contacts lift.',
    limits: [1, 3600],
    scale: 'log',
    unit: 's',
  },
} satisfies Record<string, Parameter>;

export const hostSchema = z
  .string()
  .regex(/^[\w.:%-]{1,253}$/, 'must be a host name or an IP address');

export const oscSchema = z
  .strictObject({
    send: z.boolean().default(false),
    host: hostSchema.default('127.0.0.1'),
    ...withDefaults(OSC_PARAMETERS, { port: 9000, mtTimeout: 10 }),
    /** For a frame that is mounted with its origin at the top. */
    mtFlipY: z.boolean().default(false),
  })
  .prefault({});
