// Edits to the selected zone, its layers and its models. Each is one undo step.

import type { Core } from '../../core';
import { clamp } from '../../dsp/math';
import { MATERIAL_NAMES } from '../../plate/materials';
import { allEdges, SIDES, type EdgeCondition } from '../../plate/plate';
import { heldEdges, shapeProblem } from '../../plate/shape';
import { LIMITS, type Point, type Zone } from '../../scene/scene';
import { boundsOf, midpoint, signedArea } from '../../geometry/polygon';
import { outlineOf, sizeOnTable, withOwnShape } from '../../scene/zones/ownShape';
import { enclosesSomething, finely, moved } from '../../scene/zones/reshape';
import { zoneTitle } from '../../ui/table/zoneLook';
import { newPlate } from './newPlate';

/** A repair that changes the area by less than this share only trims the ends of a stroke. */
const SLIGHT = 0.02;
const COPY_OFFSET = 0.03;

const makesPlate = (polygon: Point[]) => !shapeProblem({ outline: outlineOf(polygon) });

export function createZoneEdits(core: Core) {
  const { selected, edit, editZone, select, selectZone } = core.scene;
  const zones = () => core.scene.current().zones;
  const table = () => core.rig.current().size;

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

  /** A zone with its own shape takes its plates along. */
  function reshapeZone(polygon: Point[], gesture?: string): void {
    const { zone } = selected();
    if (String(polygon) === String(zone.polygon) || !enclosesSomething(polygon, table())) return;
    const reshaped = withOwnShape({ ...zone, polygon }, table());
    editZone((draft) => Object.assign(draft, reshaped), gesture);
  }

  /** The largest piece that an outline encloses. If there is none, the user is told why. */
  async function untangled(outline: Point[]): Promise<Point[] | undefined> {
    let polygon: Point[] | undefined;
    await core.notices.attempt('zones', 'The outline was not repaired.', async () => {
      const { repairRegion } = await import('../../geometry/repair');
      const repair = repairRegion({ outline, holes: [] }, { corners: LIMITS.vertices });
      if ('problem' in repair) return permit(false, repair.problem);
      polygon = repair.region.outline.map(finely);
      const kept = Math.abs(signedArea(outline) / signedArea(polygon));
      permit(Math.abs(kept - 1) < SLIGHT || repair.changes.length === 0, repair.changes.join(' '));
    });
    return polygon;
  }

  /** A model's twin is a copy that is held otherwise: clamped, or free if it is clamped all round. */
  const twinEdges = () =>
    SIDES.every((side) => heldEdges(selected().plate)[side] === 'clamped') ? 'free' : 'clamped';

  return {
    reshapeZone,
    twinEdges,
    untangled,
    needsRepair: (outline: Point[]) => enclosesSomething(outline, table()) && !makesPlate(outline),
    async repairZone(): Promise<void> {
      const { polygon } = selected().zone;
      const repaired = await untangled(polygon);
      if (repaired && selected().zone.polygon === polygon) reshapeZone(repaired);
    },
    /** A new zone sounds as its own shape. */
    addZone(polygon: Point[]): boolean {
      if (!permitCorners(polygon.length)) return false;
      const possible = enclosesSomething(polygon, table()) && makesPlate(polygon);
      if (!permit(possible, 'That outline is too thin to be a zone.')) return false;
      const number = freeNumber();
      const plate = newPlate(number, sizeOnTable(polygon, table()));
      const layers = [{ models: [plate], morph: 0, level: 0 }];
      const zone = { name: `Zone ${number}`, polygon, softness: 0, crossfade: 0, layers };
      return insertZone(withOwnShape({ ...zone, ownShape: true }));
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
      reshapeZone(polygon.toSpliced(after + 1, 0, finely(midpoint(polygon, after))), gesture);
      return selected().zone.polygon !== polygon;
    },
    removeCorner(corner: number): void {
      const rest = selected().zone.polygon.filter((_, i) => i !== corner);
      const flat = 'Without that corner the zone would be a line.';
      if (permitCorners(rest.length) && permit(enclosesSomething(rest, table()), flat))
        reshapeZone(rest);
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
      const held: EdgeCondition = twinEdges();
      const twin = { ...plate, edges: allEdges(held), ...(plate.outline && { rim: held }) };
      editZone(({ layers }) => {
        layers[selection.layer].models.push(kind === 'twin' ? twin : { ...plate });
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
