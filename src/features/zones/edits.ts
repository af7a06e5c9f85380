// Edits to the selected zone, its layers and its models. Each is one undo step.

import type { Core } from '../../core';
import { MATERIAL_NAMES } from '../../plate/materials';
import { allEdges, SIDES, TABLE_SIZE } from '../../plate/plate';
import { DEFAULT_PLATE, LIMITS, type Point, type Zone } from '../../scene/scene';
import { boundsOf, midpoint } from '../../scene/zones/polygon';
import { enclosesSomething, moved, onTable } from '../../scene/zones/reshape';
import { zoneTitle } from '../../ui/table/zoneLook';

/** In metres. A smaller plate would ring too high to tell its material. */
const SMALLEST_PLATE = 0.12;
const COPY_OFFSET = 0.03;

export function createZoneEdits(core: Core) {
  const { selected: current, selectZone, editZone } = core.scene;
  const zones = () => core.scene.current().zones;
  const currentZone = () => current().zone;

  /** Tells the user why, unless `allowed`. */
  function permit(allowed: boolean, text: string): boolean {
    if (!allowed) core.notices.notify({ topic: 'zones', kind: 'info', text });
    return allowed;
  }

  const permitCorners = (count: number) =>
    permit(count >= 3, 'A zone needs at least 3 corners.') &&
    permit(count <= LIMITS.vertices, `A zone can have at most ${LIMITS.vertices} corners.`);

  function freeNumber(): number {
    const taken = new Set(zones().map(({ id }) => id));
    let number = taken.size + 1;
    while (taken.has(`zone-${number}`)) number++;
    return number;
  }

  function insertZone(zone: Omit<Zone, 'id'>, index: number): boolean {
    if (!permit(zones().length < LIMITS.zones, `A scene can have at most ${LIMITS.zones} zones.`))
      return false;
    const id = `zone-${freeNumber()}`;
    core.scene.edit((scene) => scene.zones.splice(index, 0, { ...zone, id }));
    selectZone(id);
    return true;
  }

  /** A new zone is a plate of the size drawn, in a material that differs from the last one's. */
  function addZone(outline: Point[]): boolean {
    if (!permitCorners(outline.length)) return false;
    if (!permit(enclosesSomething(outline), 'That outline is too thin to be a zone.')) return false;
    const number = freeNumber();
    const { width, height } = boundsOf(outline);
    const side = (metres: number) => Math.max(Number(metres.toFixed(3)), SMALLEST_PLATE);
    const plate = {
      ...DEFAULT_PLATE,
      material: MATERIAL_NAMES[(7 * (number - 1)) % MATERIAL_NAMES.length],
      length: side(width * TABLE_SIZE.length),
      width: side(height * TABLE_SIZE.width),
    };
    const layers = [{ models: [plate], morph: 0, level: 0 }];
    const polygon = outline.map(onTable);
    return insertZone(
      { name: `Zone ${number}`, polygon, softness: 0, crossfade: 0, layers },
      zones().length,
    );
  }

  function duplicateZone(): void {
    const zone = currentZone();
    const { left, bottom, width, height } = boundsOf(zone.polygon);
    const inwards = (middle: number) => (middle < 0.5 ? COPY_OFFSET : -COPY_OFFSET);
    const polygon = moved(zone.polygon, [inwards(left + width / 2), inwards(bottom + height / 2)]);
    const name = `${zoneTitle(zone)} copy`.slice(0, LIMITS.nameLength);
    insertZone({ ...zone, name, polygon }, zones().indexOf(zone) + 1);
  }

  function deleteZone(): void {
    if (!permit(zones().length > 1, 'A scene needs at least one zone.')) return;
    const index = zones().indexOf(currentZone());
    core.scene.edit((scene) => scene.zones.splice(index, 1));
    selectZone(zones()[Math.max(index - 1, 0)].id);
  }

  /** Moves the zone towards the top of the pile, or with negative `steps` towards the bottom. */
  function raiseZone(steps: number): void {
    const from = zones().indexOf(currentZone());
    const to = Math.min(Math.max(from + steps, 0), zones().length - 1);
    if (to !== from) core.scene.edit(({ zones }) => zones.splice(to, 0, ...zones.splice(from, 1)));
  }

  function reshapeZone(outline: Point[], gesture?: string): void {
    const polygon = outline.map(onTable);
    if (String(polygon) === String(currentZone().polygon) || !enclosesSomething(polygon)) return;
    editZone((zone) => (zone.polygon = polygon), gesture);
  }

  /** Splits the side that starts at a corner. */
  function addCorner(after: number, gesture?: string): boolean {
    const { polygon } = currentZone();
    if (!permitCorners(polygon.length + 1)) return false;
    editZone(
      (zone) => zone.polygon.splice(after + 1, 0, onTable(midpoint(polygon, after))),
      gesture,
    );
    return true;
  }

  function removeCorner(corner: number): void {
    const rest = currentZone().polygon.filter((_, i) => i !== corner);
    if (
      permitCorners(rest.length) &&
      permit(enclosesSomething(rest), 'Without that corner the zone would be a line.')
    )
      reshapeZone(rest);
  }

  /** Adds a layer of another material, and fades to the middle of the last two so that it is heard. */
  function addLayer(): void {
    const { zone, plate } = current();
    const count = zone.layers.length;
    if (!permit(count < LIMITS.layers, `A zone can have at most ${LIMITS.layers} layers.`)) return;
    const index = MATERIAL_NAMES.findIndex((name) => name === plate.material);
    const material = MATERIAL_NAMES[(index + 4) % MATERIAL_NAMES.length];
    editZone((draft) => {
      draft.layers.push({ models: [{ ...plate, material }], morph: 0, level: 0 });
      draft.crossfade = 1 - 0.5 / count;
    });
    core.scene.select({ layer: count, model: 0 });
  }

  function removeLayer(): void {
    const { zone, selection } = current();
    if (permit(zone.layers.length > 1, 'A zone needs at least one layer.'))
      editZone(({ layers }) => layers.splice(selection.layer, 1));
  }

  /** What the edges of the selected model's twin would be. */
  const twinEdges = () =>
    SIDES.every((side) => current().plate.edges[side] === 'clamped') ? 'free' : 'clamped';

  /** Adds a copy of the selected model, and morphs all the way to it so that it is what sounds. */
  function addModel(kind: 'copy' | 'twin'): void {
    const { layer, plate, selection } = current();
    const count = layer.models.length;
    if (!permit(count < LIMITS.models, `A layer can have at most ${LIMITS.models} models.`)) return;
    const edges = kind === 'twin' ? allEdges(twinEdges()) : plate.edges;
    editZone(({ layers }) => {
      layers[selection.layer].models.push({ ...plate, edges });
      layers[selection.layer].morph = 1;
    });
    core.scene.select({ model: count });
  }

  function removeModel(): void {
    const { layer, selection } = current();
    if (permit(layer.models.length > 1, 'A layer needs at least one model.'))
      editZone(({ layers }) => layers[selection.layer].models.splice(selection.model, 1));
  }

  return {
    addZone,
    duplicateZone,
    deleteZone,
    raiseZone,
    reshapeZone,
    addCorner,
    removeCorner,
    addLayer,
    removeLayer,
    twinEdges,
    addModel,
    removeModel,
  };
}
