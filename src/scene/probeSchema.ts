import * as z from 'zod';
import type { Field } from './fields';
import type { Scene } from './scene';

export const probeSchema = z.strictObject({}).prefault({});

export const PROBE_FIELDS: [string, Field<Scene['probe']>][] = [];
