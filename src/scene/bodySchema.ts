import * as z from 'zod';
import type { Field } from './fields';
import type { Layer } from './scene';

export const bodySchema = z.never();

export const BODY_FIELDS: [string, Field<Layer>][] = [];
