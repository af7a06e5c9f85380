// First guesses that make a new table or a new source audible at once.

import { isNumeric, numbersIn, rangeOf, TABLE_LIMITS, type Column } from '../../formats/columns';
import { constrain, spanOf } from '../../formats/parameter';
import type { Plate } from '../../plate/plate';
import { PLATE_FIELDS } from '../fields';
import { LIMITS, type Scene } from '../scene';
import { MAX_MAPPINGS, parameterOf, type Mapping, type Source } from './mappingSchema';
import { DATA_SPEED, findColumn, rowCount, type Data } from './schema';

const X_NAME = /^(x|lon|lng|long|longitude|easting)\b/i;
const Y_NAME = /^(y|lat|latitude|northing)\b/i;
const AXIS_NAME = /^(id|index|t|time|timestamp|date|year|month|day|hour)\b/i;

/** Whether a column only counts or places the rows, or never changes. */
function isAxis(column: Column): boolean {
  const numbers = numbersIn(column);
  const step = numbers[1] - numbers[0];
  const even = numbers.every((n, i) => Math.abs(n - numbers[0] - i * step) <= Math.abs(step) / 1e3);
  const named = [X_NAME, Y_NAME, AXIS_NAME].some((pattern) => pattern.test(column.name));
  return named || (even && numbers.length > 2);
}

/** The columns of numbers, with those that are worth hearing first. */
function columnsByInterest(columns: Column[]): Column[] {
  const numeric = columns.filter(isNumeric);
  const measured = numeric.filter((column) => !isAxis(column));
  return measured.length ? measured : numeric.toReversed();
}

/** These are quickest to tell apart: pitch, then decay, then timbre. */
const FIRST_TARGETS = ['plate/thickness', 'plate/viscousDamping', 'plate/blend/amount'];
const FIRST_BODY_TARGETS = {
  bar: ['layer/body/fundamental', 'layer/body/tauD'],
  volume: ['layer/body/soundSpeed', 'layer/body/tauD'],
  modes: ['layer/body/transpose', 'layer/body/sustain'],
};

/** Where bodies sound in place of all plates, a plate's parameters would change nothing. */
function firstTargets({ zones }: Scene): string[] {
  const bodies = zones.flatMap(({ layers }) => layers.map(({ body }) => body));
  if (!bodies.every((body) => body !== undefined)) return [...FIRST_TARGETS, 'plate/length'];
  return [...FIRST_BODY_TARGETS[bodies[0].kind], 'layer/level'];
}

/** Sizes and stiffness move round what the plate has, so that it stays itself. */
export function defaultOutput(target: string, plate: Plate): [number, number] {
  if (target === 'plate/viscousDamping') return [2, 30];
  if (target === 'layer/level') return [-24, 0];
  const parameter = parameterOf({ target });
  const now = PLATE_FIELDS.get(target.replace(/^plate\//, ''))?.get(plate);
  if (!now || parameter.scale !== 'log') return [...spanOf(parameter)];
  return [constrain(parameter, now / 2), constrain(parameter, now * 2)];
}

export function defaultInput(source: Source, data?: Data): [number, number] {
  const column = source.kind === 'column' && findColumn(data, source.column);
  return column ? rangeOf(column) : [0, source.kind === 'midi' ? 127 : 1];
}

/** A mapping to the first parameter that is still free. */
export function newMapping(scene: Scene, source: Source, plate: Plate): Mapping {
  const { data, mappings } = scene;
  const targets = firstTargets(scene);
  const target =
    targets.find((free) => mappings.every((mapping) => mapping.target !== free)) ??
    targets[targets.length - 1];
  return {
    source,
    target,
    input: defaultInput(source, data),
    output: defaultOutput(target, plate),
    curve: 'linear',
    smoothing: source.kind === 'column' ? 0 : 0.05,
  };
}

/** A long table plays in about this many seconds. */
const PLAYING_SECONDS = 30;

function newData(name: string, columns: Column[]): Data {
  const numeric = columns.filter(isNumeric);
  const [first] = columnsByInterest(columns);
  const named = (pattern: RegExp) => numeric.find((column) => pattern.test(column.name));
  const x = named(X_NAME) ?? numeric[0];
  const speed = Math.max(4, Math.round(columns[0].values.length / PLAYING_SECONDS));
  return {
    name: name.slice(0, TABLE_LIMITS.nameLength),
    columns,
    layout: 'time',
    x: x?.name,
    y: (named(Y_NAME) ?? numeric.find((column) => column !== x) ?? x)?.name,
    label: (columns.find((column) => !isNumeric(column)) ?? named(AXIS_NAME))?.name,
    color: first?.name,
    speed: constrain(DATA_SPEED, speed),
    loop: false,
    strike: true,
  };
}

const shapeOf = (columns: Column[]) =>
  JSON.stringify(columns.map((column) => [column.name, isNumeric(column)]));

/** A new reading or a new version of the same table is shown as the old one was. */
function nextData(old: Data | undefined, name: string, columns: Column[]): Data {
  const fresh = newData(name, columns);
  if (!old || shapeOf(old.columns) !== shapeOf(columns)) return fresh;
  const layout = rowCount(fresh) > LIMITS.zones ? 'time' : old.layout;
  const { speed } = rowCount(fresh) === rowCount(old) ? old : fresh;
  return { ...old, name: fresh.name, columns, layout, speed };
}

/** Mappings from columns that the new table also has are kept, and fitted to its numbers. */
export function withTable(scene: Scene, name: string, columns: Column[], plate: Plate): Scene {
  const data = nextData(scene.data, name, columns);
  const mappings = scene.mappings.flatMap((mapping) => {
    if (mapping.source.kind !== 'column') return [mapping];
    const column = findColumn(data, mapping.source.column);
    return column && isNumeric(column) ? [{ ...mapping, input: rangeOf(column) }] : [];
  });
  const next = { ...scene, data, mappings };
  if (mappings.some(({ source }) => source.kind === 'column')) return next;
  const room = Math.min(2, MAX_MAPPINGS - mappings.length);
  for (const column of columnsByInterest(columns).slice(0, room)) {
    mappings.push(newMapping(next, { kind: 'column', column: column.name }, plate));
  }
  return next;
}
