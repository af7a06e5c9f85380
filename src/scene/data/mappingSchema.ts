// A mapping ties a number from outside to a parameter of the scene.

import * as z from 'zod';
import { rangeOf, type Column } from '../../formats/table/columns';
import { parameterSchema, type Parameter } from '../../formats/parameter';
import { LAYER_FIELDS, PLATE_FIELDS, SCENE_FIELDS, zoneFields } from '../fields';
import { columnName } from './schema';

const under = (prefix: string, fields: Map<string, { parameter: Parameter }>) =>
  [...fields].map(([key, { parameter }]): [string, Parameter] => [prefix + key, parameter]);

/** What can be mapped, by address. `plate/…` and `layer/…` reach every model and layer of a zone. */
export const TARGETS: Map<string, Parameter> = new Map([
  ...under('plate/', PLATE_FIELDS),
  ...under('layer/', LAYER_FIELDS),
  ...under('zone/', zoneFields('pencil')),
  ...under('', SCENE_FIELDS),
]);

const CURVES = ['linear', 'log', 'square', 'root'] as const;

export const SMOOTHING: Parameter = {
  label: 'Smoothing',
  hint: 'The time in which the parameter goes 63 % of the way to a new value.',
  limits: [0, 60],
  span: [0, 2],
  scale: 'linear',
  unit: 's',
};

export const MAX_MAPPINGS = 64;
export const MAX_OSC_ADDRESS = 1024;
export const MAX_OSC_INDEX = 65_535;

const source = z.discriminatedUnion('kind', [
  /** `index` counts the message's arguments from 0. */
  z.strictObject({
    kind: z.literal('osc'),
    address: z.string().max(MAX_OSC_ADDRESS),
    index: z.int().min(0).max(MAX_OSC_INDEX).default(0),
  }),
  /** The value runs from 0 to 127. */
  z.strictObject({
    kind: z.literal('midi'),
    channel: z.int().min(1).max(16),
    controller: z.int().min(0).max(127),
  }),
  z.strictObject({ kind: z.literal('column'), column: columnName }),
]);

const range = z.tuple([z.number(), z.number()]);

export const mappingSchema = z.strictObject({
  source,
  target: z.enum([...TARGETS.keys()]),
  /** A zone's id. Without it, all zones follow. If that zone is gone, the mapping rests. */
  zone: z.string().max(64).optional(),
  input: range,
  /** In SI units. The first may be the higher. */
  output: range,
  curve: z.enum(CURVES).default('linear'),
  smoothing: parameterSchema(SMOOTHING).default(0),
});

export type Mapping = z.output<typeof mappingSchema>;
export type Source = Mapping['source'];
export type Signal = Exclude<Source, { kind: 'column' }>;

export function parameterOf({ target }: Pick<Mapping, 'target'>): Parameter {
  const parameter = TARGETS.get(target);
  if (!parameter) throw new RangeError(`${target} cannot be mapped.`);
  return parameter;
}

/** Equal for equal sources, and different for all others. */
export function sourceKey(source: Source): string {
  if (source.kind === 'column') return `column ${source.column}`;
  if (source.kind === 'osc') return `osc ${source.index} ${source.address}`;
  return `midi ${source.channel} ${source.controller}`;
}

export function sourceName(source: Source): string {
  if (source.kind === 'column') return source.column;
  if (source.kind === 'midi') return `MIDI CC ${source.controller}, channel ${source.channel}`;
  return `OSC ${source.address}${source.index ? `, argument ${source.index + 1}` : ''}`;
}

/** A mapping from all of a column's numbers, as a document would state it. */
export function columnMapping(column: Column, target: string, output: number[], curve = 'linear') {
  const source = { kind: 'column', column: column.name };
  return { source, target, input: rangeOf(column), output, curve };
}
