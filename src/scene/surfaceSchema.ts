import * as z from 'zod';
import type { Field } from './fields';
import type { Scene, Zone } from './scene';

export const surfaceSchema = z.never().optional();
export const penSchema = z.strictObject({}).prefault({});

export const SURFACE_FIELDS: [string, Field<Zone>][] = [];
export const PEN_FIELDS: [string, Field<Scene['pen']>][] = [];
