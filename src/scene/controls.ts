// Addresses: a path such as `zones/bell/layers/0/models/0/thickness` names one number in a scene.
// `zone/…`, `layer/…` and `plate/…` are short for the selected ones.

import { constrain, type Parameter } from '../formats/parameter';
import { LAYER_FIELDS, PLATE_FIELDS, SCENE_FIELDS, zoneFields, type Field } from './fields';
import type { Scene } from './scene';

/** The model that the editor shows, by its zone's id and its place in that zone. */
export interface Selection {
  zone: string;
  layer: number;
  model: number;
}

/** A number in one scene. `set` changes that scene in place, and keeps within the limits. */
export interface Control {
  parameter: Parameter;
  get(): number;
  set(value: number): void;
}

function bind<T>(fields: Map<string, Field<T>>, owner: T, path: string[]): Control | undefined {
  const field = fields.get(path.join('/'));
  return (
    field && {
      parameter: field.parameter,
      get: () => field.get(owner),
      set: (value) => field.set(owner, constrain(field.parameter, value)),
    }
  );
}

const entry = <T>(list: T[], index = ''): T | undefined =>
  /^\d+$/.test(index) ? list[Number(index)] : undefined;

/** Replaces `zone/`, `layer/` or `plate/` by the full path of the selection. */
export function absoluteAddress(address: string, { zone, layer, model }: Selection): string {
  return address
    .replace(/^plate\//, `layer/models/${model}/`)
    .replace(/^layer\//, `zone/layers/${layer}/`)
    .replace(/^zone\//, `zones/${zone}/`);
}

/** What an absolute address leads to, and the rest of its path. A zone goes by its id or its index. */
export function locate(scene: Scene, address: string) {
  const path = address.split('/');
  const zone =
    path[0] === 'zones'
      ? (entry(scene.zones, path[1]) ?? scene.zones.find(({ id }) => id === path[1]))
      : undefined;
  const layer = zone && path[2] === 'layers' ? entry(zone.layers, path[3]) : undefined;
  const plate = layer && path[4] === 'models' ? entry(layer.models, path[5]) : undefined;
  return { zone, layer, plate, rest: path.slice(plate ? 6 : layer ? 4 : zone ? 2 : 0) };
}

export function findControl(scene: Scene, address: string): Control | undefined {
  const { zone, layer, plate, rest } = locate(scene, address);
  if (plate) return bind(PLATE_FIELDS, plate, rest);
  if (layer) return bind(LAYER_FIELDS, layer, rest);
  if (zone) return bind(zoneFields(scene.pen.surface), zone, rest);
  return bind(SCENE_FIELDS, scene, rest);
}

/** The nearest thing to `selection` that the scene has. */
export function selected(scene: Scene, selection: Selection) {
  const zone = scene.zones.find(({ id }) => id === selection.zone) ?? scene.zones[0];
  const layerIndex = Math.min(selection.layer, zone.layers.length - 1);
  const layer = zone.layers[layerIndex];
  const modelIndex = Math.min(selection.model, layer.models.length - 1);
  return {
    zone,
    layer,
    plate: layer.models[modelIndex],
    selection: { zone: zone.id, layer: layerIndex, model: modelIndex },
  };
}
