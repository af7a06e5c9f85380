// Edits to the selected zone, its layers and its models. Each is one undo step.

import type { Core } from '../../core';
import { clamp } from '../../dsp/math';
import { MATERIAL_NAMES } from '../../plate/materials';
import { allEdges, SIDES, TABLE_SIZE } from '../../plate/plate';
import { DEFAULT_PLATE, LIMITS, type Point, type Zone } from '../../scene/scene';
import { boundsOf, midpoint } from '../../geometry/polygon';
import { enclosesSomething, moved, onTable } from '../../scene/zones/reshape';
import { zoneTitle } from '../../ui/table/zoneLook';

/** In metres. A smaller plate would ring too high to tell its material. */
const SMALLEST_PLATE = 0.12;
const COPY_OFFSET = 0.03;

export function createZoneEdits(core: Core) {
  const { selected, edit, editZone, select, selectZone } = core.scene;
  const zones = () => core.scene.current().zones;

  /** Tells the user why, unless `allowed`. */
  function permit(allowed: boolean, text: string): boolean {
    if (!allowed) core.notices.notify({ topic: 'zones', kind: 'info', text });
    return allowed;
  }

  const permitMore = (whole: string, parts: 'zones' | 'layers' | 'models', count: number) =>
    permit(count < LIMITS[parts], `A ${whole} can have at most ${LIMITS[parts]} ${parts}.`);

  const permitCorners = (count: number) =>
    permit(count >= 3, 'A zone needs at least 3 corners.') &&
    permit(count <= LIMITS.vertices, `A zone can have at most ${LIMITS.vertices} corners.`);

  function freeNumber(): number {
    const taken = new Set(zones().map(({ id }) => id));
    let number = taken.size + 1;
    while (taken.has(`zone-${number}`)) number++;
    return number;
  }

  function insertZone(zone: Omit<Zone, 'id'>, index = zones().length): boolean {
    if (!permitMore('scene', 'zones', zones().length)) return false;
    const id = `zone-${freeNumber()}`;
    edit((scene) => scene.zones.splice(index, 0, { ...zone, id }));
    selectZone(id);
    return true;
  }

  function reshapeZone(outline: Point[], gesture?: string): void {
    const polygon = outline.map(onTable);
    if (String(polygon) === String(selected().zone.polygon) || !enclosesSomething(polygon)) return;
    editZone((zone) => (zone.polygon = polygon), gesture);
  }

  /** A model's twin is a copy with other edges: clamped, or free if they are all clamped already. */
  const twinEdges = () =>
    SIDES.every((side) => selected().plate.edges[side] === 'clamped') ? 'free' : 'clamped';

  return {
    reshapeZone,
    twinEdges,
    /** A new zone is a plate of the size drawn, in a material that differs from the last one's. */
    addZone(outline: Point[]): boolean {
      if (!permitCorners(outline.length)) return false;
      if (!permit(enclosesSomething(outline), 'That outline is too thin to be a zone.'))
        return false;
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
      return insertZone({ name: `Zone ${number}`, polygon, softness: 0, crossfade: 0, layers });
    },
    duplicateZone(): void {
      const { zone } = selected();
      const { left, bottom, width, height } = boundsOf(zone.polygon);
      const inwards = (middle: number) => (middle < 0.5 ? COPY_OFFSET : -COPY_OFFSET);
      const polygon = moved(zone.polygon, [
        inwards(left + width / 2),
        inwards(bottom + height / 2),
      ]);
      const name = `${zoneTitle(zone)} copy`.slice(0, LIMITS.nameLength);
      insertZone({ ...zone, name, polygon }, zones().indexOf(zone) + 1);
    },
    deleteZone(): void {
      if (!permit(zones().length > 1, 'A scene needs at least one zone.')) return;
      const index = zones().indexOf(selected().zone);
      edit((scene) => scene.zones.splice(index, 1));
      selectZone(zones()[Math.max(index - 1, 0)].id);
    },
    /** Moves the zone towards the top of the pile, or with negative `steps` towards the bottom. */
    raiseZone(steps: number): void {
      const from = zones().indexOf(selected().zone);
      const to = clamp(from + steps, 0, zones().length - 1);
      if (to !== from) edit(({ zones }) => zones.splice(to, 0, ...zones.splice(from, 1)));
    },
    /** Splits the side that starts at a corner. */
    addCorner(after: number, gesture?: string): boolean {
      const { polygon } = selected().zone;
      if (!permitCorners(polygon.length + 1)) return false;
      const corner = onTable(midpoint(polygon, after));
      editZone((zone) => zone.polygon.splice(after + 1, 0, corner), gesture);
      return true;
    },
    removeCorner(corner: number): void {
      const rest = selected().zone.polygon.filter((_, i) => i !== corner);
      const flat = 'Without that corner the zone would be a line.';
      if (permitCorners(rest.length) && permit(enclosesSomething(rest), flat)) reshapeZone(rest);
    },
    /** Adds a layer of another material, and fades to the middle of the last two so that it is heard. */
    addLayer(): void {
      const { zone, plate } = selected();
      const count = zone.layers.length;
      if (!permitMore('zone', 'layers', count)) return;
      const index = MATERIAL_NAMES.findIndex((name) => name === plate.material);
      const material = MATERIAL_NAMES[(index + 4) % MATERIAL_NAMES.length];
      editZone((draft) => {
        draft.layers.push({ models: [{ ...plate, material }], morph: 0, level: 0 });
        draft.crossfade = 1 - 0.5 / count;
      });
      select({ layer: count, model: 0 });
    },
    removeLayer(): void {
      const { zone, selection } = selected();
      if (permit(zone.layers.length > 1, 'A zone needs at least one layer.'))
        editZone(({ layers }) => layers.splice(selection.layer, 1));
    },
    /** Adds a copy of the selected model, and morphs all the way to it so that it is what sounds. */
    addModel(kind: 'copy' | 'twin'): void {
      const { layer, plate, selection } = selected();
      const count = layer.models.length;
      if (!permitMore('layer', 'models', count)) return;
      const edges = kind === 'twin' ? allEdges(twinEdges()) : plate.edges;
      editZone(({ layers }) => {
        layers[selection.layer].models.push({ ...plate, edges });
        layers[selection.layer].morph = 1;
      });
      select({ model: count });
    },
    removeModel(): void {
      const { layer, selection } = selected();
      if (permit(layer.models.length > 1, 'A layer needs at least one model.'))
        editZone(({ layers }) => layers[selection.layer].models.splice(selection.model, 1));
    },
  };
}
