// The scene that sounds: the edited scene with its mappings applied.

import { produce } from 'immer';
import { shareOf } from '../../formats/table/columns';
import { between, constrain } from '../../formats/parameter';
import { LAYER_FIELDS, PLATE_FIELDS, SCENE_FIELDS, zoneFields } from '../fields';
import type { SurfaceName } from '../pen/schema';
import type { Scene, Zone } from '../scene';
import { parameterOf, type Mapping } from './mappingSchema';
import { findColumn } from './schema';

/** How far along its output range a mapping stands, from 0 to 1, if it has had a value yet. */
export type Amounts = (mapping: Mapping) => number | undefined;

export function amountFor({ input, curve }: Mapping, value: number): number {
  if (curve === 'log' && input[0] > 0 && input[1] > 0) {
    return shareOf(Math.log(Math.max(value, 0)), [Math.log(input[0]), Math.log(input[1])]);
  }
  const share = shareOf(value, input);
  return curve === 'square' ? share ** 2 : curve === 'root' ? Math.sqrt(share) : share;
}

/** Moves as the parameter's slider does, so that equal steps of thickness are equal intervals. */
export function outputAt(mapping: Mapping, amount: number): number {
  const parameter = parameterOf(mapping);
  const [from, to] = mapping.output.map((end) => constrain(parameter, end));
  return constrain(parameter, between(parameter, from, to, amount));
}

/** A column's mapping at the playhead. An empty cell holds the last number before it. */
export function amountAtRow({ data }: Scene, mapping: Mapping, row: number): number | undefined {
  if (mapping.source.kind !== 'column') return undefined;
  const values = findColumn(data, mapping.source.column)?.values ?? [];
  for (let i = Math.min(row, values.length - 1); i >= 0; i--) {
    const cell = values[i];
    if (typeof cell === 'number') return amountFor(mapping, cell);
  }
}

type Setting = [target: string, value: number];

function setInZone(zone: Zone, [target, value]: Setting, penSurface: SurfaceName): void {
  const [, part, key] = /^(\w+)\/(.*)/.exec(target) ?? [];
  if (part === 'zone') zoneFields(penSurface).get(key)?.set(zone, value);
  for (const layer of zone.layers) {
    if (part === 'layer') LAYER_FIELDS.get(key)?.set(layer, value);
    if (part === 'plate') layer.models.forEach((plate) => PLATE_FIELDS.get(key)?.set(plate, value));
  }
}

const lastMapped = new WeakMap<Zone, { key: string; zone: Zone }>();

/** The same object for as long as the zone and its settings are the same. */
function mappedZone(zone: Zone, settings: Setting[], penSurface: SurfaceName): Zone {
  if (settings.length === 0) return zone;
  const key = [penSurface, settings].join();
  let last = lastMapped.get(zone);
  if (last?.key !== key) {
    const mapped = produce(zone, (draft) =>
      settings.forEach((one) => setInZone(draft, one, penSurface)),
    );
    lastMapped.set(zone, (last = { key, zone: mapped }));
  }
  return last.zone;
}

const isBlend = ({ target }: Mapping) => Number(target === 'plate/blend/amount');

/**
 * A zone that stands for a row takes its columns from that row, and keeps its edited value where the
 * cell is empty. All else follows `amounts`. Of two mappings to one parameter, the later wins.
 */
export function applyMappings(scene: Scene, amounts: Amounts): Scene {
  if (scene.mappings.length === 0) return scene;
  // Setting a constant fixes the blend into the material, so blends go first.
  const active = scene.mappings
    .toSorted((a, b) => isBlend(b) - isBlend(a))
    .map((mapping) => ({
      mapping,
      shared: amounts(mapping),
      column: mapping.source.kind === 'column' && findColumn(scene.data, mapping.source.column),
    }));

  const settingsOf = ({ id, row }: Zone) =>
    active.flatMap(({ mapping, shared, column }): Setting[] => {
      if (SCENE_FIELDS.has(mapping.target) || (mapping.zone ?? id) !== id) return [];
      let amount = shared;
      if (column && row !== undefined) {
        const cell = column.values[row];
        amount = typeof cell === 'number' ? amountFor(mapping, cell) : undefined;
      }
      return amount === undefined ? [] : [[mapping.target, outputAt(mapping, amount)]];
    });

  const zones = scene.zones.map((zone) => mappedZone(zone, settingsOf(zone), scene.pen.surface));
  return produce({ ...scene, zones }, (draft) => {
    for (const { mapping, shared } of active) {
      if (shared === undefined) continue;
      SCENE_FIELDS.get(mapping.target)?.set(draft, outputAt(mapping, shared));
    }
  });
}

/** The scene as it sounds when it has just been opened: at the first row, with no signal yet. */
export const atFirstRow = (scene: Scene): Scene =>
  applyMappings(scene, (mapping) => amountAtRow(scene, mapping, 0));
