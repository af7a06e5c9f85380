// First guesses that make a new table or a new source audible at once.

import { quoted } from '../../formats/errors';
import { constrain, spanOf } from '../../formats/parameter';
import { isNumeric, TABLE_LIMITS, type Column, type Table } from '../../formats/table/columns';
import type { Plate } from '../../plate/plate';
import { PLATE_FIELDS } from '../fields';
import { LIMITS, type Scene } from '../scene';
import { fittingCurve, fittingRange, outlierNote } from './inputRange';
import { MAX_MAPPINGS, parameterOf, type Mapping, type Source } from './mappingSchema';
import { isX, isY, measurements, namingColumn } from './roles';
import { DATA_SPEED, findColumn, rowCount, type Data } from './schema';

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

export function defaultInput(source: Source, data?: Data): Pick<Mapping, 'input' | 'curve'> {
  const column = source.kind === 'column' && findColumn(data, source.column);
  if (!column) return { input: [0, source.kind === 'midi' ? 127 : 1], curve: 'linear' };
  const curve = fittingCurve(column);
  return { input: fittingRange(column, curve), curve };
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
    ...defaultInput(source, data),
    output: defaultOutput(target, plate),
    smoothing: source.kind === 'column' ? 0 : 0.05,
  };
}

/** A long table plays in about this many seconds. */
const PLAYING_SECONDS = 30;

function newData(name: string, table: Table, heard?: Column): Data {
  const { columns, times } = table;
  const numeric = columns.filter(isNumeric);
  const x = numeric.find(isX) ?? numeric[0];
  const speed = Math.max(4, Math.round(columns[0].values.length / PLAYING_SECONDS));
  return {
    name: name.slice(0, TABLE_LIMITS.nameLength),
    columns,
    times,
    layout: 'time',
    x: x?.name,
    y: (numeric.find(isY) ?? numeric.find((column) => column !== x) ?? x)?.name,
    label: namingColumn(table)?.name,
    color: heard?.name,
    speed: constrain(DATA_SPEED, speed),
    loop: false,
    strike: true,
  };
}

const shapeOf = (columns: Column[]) =>
  JSON.stringify(columns.map((column) => [column.name, isNumeric(column)]));

/** A new reading or a new version of the same table is shown as the old one was. */
function nextData(old: Data | undefined, fresh: Data): Data {
  const { name, columns, times } = fresh;
  if (!old || shapeOf(old.columns) !== shapeOf(columns)) return fresh;
  const layout = rowCount(fresh) > LIMITS.zones ? 'time' : old.layout;
  const { speed } = rowCount(fresh) === rowCount(old) ? old : fresh;
  return { ...old, name, columns, times, layout, speed };
}

/** Mappings from columns that the new table also has are kept, and fitted to its numbers. */
export function withTable(scene: Scene, name: string, table: Table, plate: Plate): Scene {
  const measured = measurements(table);
  const data = nextData(scene.data, newData(name, table, measured[0]));
  const mappings = scene.mappings.flatMap((mapping) => {
    if (mapping.source.kind !== 'column') return [mapping];
    const column = findColumn(data, mapping.source.column);
    if (!column || !isNumeric(column)) return [];
    return [{ ...mapping, input: fittingRange(column, mapping.curve) }];
  });
  const next = { ...scene, data, mappings };
  if (mappings.some(({ source }) => source.kind === 'column')) return next;
  const room = Math.min(2, MAX_MAPPINGS - mappings.length);
  for (const column of measured.slice(0, room)) {
    mappings.push(newMapping(next, { kind: 'column', column: column.name }, plate));
  }
  return next;
}

export const NOTHING_MAPPED =
  'No column is mapped, because all hold times, identifiers, flags or constants.';

/** What a user should know about the mappings that a new table was given. */
export function readingNotes({ data, mappings }: Scene): string[] {
  if (mappings.length === 0) return [NOTHING_MAPPED];
  return mappings.flatMap(({ source, input, curve }) => {
    const column = source.kind === 'column' && findColumn(data, source.column);
    if (!column) return [];
    const name = quoted(column.name);
    const outliers = outlierNote(column, input);
    if (outliers) return `${name} is mapped from ${input.join(' to ')}. ${outliers}`;
    return curve === 'log'
      ? `${name} is mapped logarithmically, so that its small values sound apart.`
      : [];
  });
}
