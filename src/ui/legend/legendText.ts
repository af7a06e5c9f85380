import { isNumeric } from '../../formats/table/columns';
import { findColumn } from '../../scene/data/schema';
import { parameterOf, type Mapping } from '../../scene/data/mappingSchema';
import type { Scene } from '../../scene/scene';

const LINE_COLORS = ['var(--accent)', 'var(--cool)', 'var(--green)', 'var(--violet)'];

/** The columns that are mapped, each once. */
export const mappedColumns = (mappings: Mapping[]) => [
  ...new Set(mappings.flatMap(({ source }) => (source.kind === 'column' ? [source.column] : []))),
];

/** Ties a column's line in the timeline to its entries in the legend. */
export const lineColor = (mappings: Mapping[], column?: string) =>
  LINE_COLORS[mappedColumns(mappings).findIndex((name) => name === column) % LINE_COLORS.length];

/** A parameter's name in a list of all of them, where no section title says what it belongs to. */
export function targetName(target: string): string {
  const { label } = parameterOf({ target });
  if (target.startsWith('mallet/')) return `Mallet ${label.toLowerCase()}`;
  return target.startsWith('hands/') ? `Hand damping ${label.toLowerCase()}` : label;
}

/** Data keep more digits than a parameter: 1013.25 must not read as 1013. */
export const formatDatum = (value: number) => String(Number(value.toPrecision(7)));

/** Why a mapping does less than it seems to, if it does. */
export function mappingTrouble({ data, zones, mappings }: Scene, mapping: Mapping) {
  const { source, target, zone, input, curve } = mapping;
  const reached = zones.filter(({ id }) => id === (zone ?? id));
  const column = source.kind === 'column' && findColumn(data, source.column);
  const later = mappings.slice(mappings.indexOf(mapping) + 1);
  if (source.kind === 'column' && !(column && isNumeric(column))) {
    return 'The table has no such column of numbers.';
  }
  if (reached.length === 0) return 'Its zone is gone.';
  if (later.some((other) => other.target === target && (other.zone ?? zone) === zone)) {
    return 'A later mapping sets the same parameter, and wins.';
  }
  if (input[0] === input[1]) return 'The input range has no width, so nothing moves.';
  if (curve === 'log' && Math.min(...input) <= 0) {
    return 'A logarithmic curve needs an input range above zero. It is linear for now.';
  }
  const layers = reached.flatMap((one) => one.layers);
  if (target === 'layer/morph' && layers.every(({ models }) => models.length < 2)) {
    return 'A morph needs a layer with two models. Add one under Zones.';
  }
  if (target === 'zone/crossfade' && layers.length === reached.length) {
    return 'A cross-fade needs a zone with two layers. Add one under Zones.';
  }
}
