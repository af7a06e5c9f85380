// A zone with `ownShape` sounds as the piece of the table that it covers. Its outline and size are
// written into its plates, so nothing that plays or draws a plate needs to know of zones.

import { constrain } from '../../formats/parameter';
import { boundsOf, signedArea, type Point } from '../../geometry/polygon';
import { allEdges, type Plate, type TableSize } from '../../plate/plate';
import { rimOf, shapeProblem, type ShapeProblem } from '../../plate/shape';
import { PLATE_PARAMETERS } from '../parameters';

/** The part of a zone that matters here. */
interface Shaped {
  ownShape?: boolean;
  polygon: Point[];
  layers: { models: Plate[] }[];
}

const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals));

/** The bounding box in metres, within the limits of a plate. */
export function sizeOnTable(polygon: Point[], table: TableSize): TableSize {
  const { width, height } = boundsOf(polygon);
  return {
    length: constrain(PLATE_PARAMETERS.length, rounded(rounded(width, 9) * table.length, 6)),
    width: constrain(PLATE_PARAMETERS.width, rounded(rounded(height, 9) * table.width, 6)),
  };
}

/** The polygon in its own bounding box. An upright rectangle has no outline. */
export function outlineOf(polygon: Point[]): Point[] | undefined {
  const { left, bottom, width, height } = boundsOf(polygon);
  // Rounded before the division too, so that a moved zone has the very same outline and solution.
  // The shape editor rounds to six digits as well, so cutting a hole leaves the outline the zone's.
  const share = (part: number, whole: number) =>
    rounded(rounded(part, 9) / (rounded(whole, 9) || 1), 6);
  const outline = polygon.map(([x, y]): Point => [
    share(x - left, width),
    share(y - bottom, height),
  ]);
  const onBox = outline.every((point) => point.some((value) => value === 0 || value === 1));
  return onBox && Math.abs(Math.abs(signedArea(outline)) - 1) < 1e-9 ? undefined : outline;
}

export const sameOutline = (a?: Point[], b?: Point[]): boolean =>
  a === b || (a?.length === b?.length && !a?.some(([x, y], i) => x !== b?.[i][0] || y !== b[i][1]));

/** The plate stays held as it was. It keeps its four edges for the time that it is a rectangle again. */
function withOutline(plate: Plate, outline: Point[] | undefined): Plate {
  if (sameOutline(plate.outline, outline)) {
    return outline && plate.solver !== 'mindlin' ? { ...plate, solver: 'mindlin' } : plate;
  }
  const { outline: before, rim: written, ...rectangle } = plate;
  const rim = rimOf(plate);
  if (outline) return { ...rectangle, outline, rim, solver: 'mindlin' };
  return rim === rimOf(rectangle) ? rectangle : { ...rectangle, edges: allEdges(rim) };
}

/** Why a zone's plates cannot take its shape, if that is so. They then stay as they are. */
export function ownShapeProblem({ polygon, layers }: Shaped): ShapeProblem | undefined {
  const outline = outlineOf(polygon);
  for (const plate of layers.flatMap(({ models }) => models)) {
    const problem = !sameOutline(plate.outline, outline) && shapeProblem({ ...plate, outline });
    if (problem) return problem;
  }
}

/** As `map`, but gives the same list back if no entry has changed. */
function mapKeeping<T>(list: T[], change: (entry: T) => T): T[] {
  const changed = list.map((entry) => change(entry));
  return changed.every((entry, i) => entry === list[i]) ? list : changed;
}

/**
 * The zone with its shape in all its plates. Without a table, they keep their length and width. What
 * needs no change stays the same object.
 */
export function withOwnShape<Zone extends Shaped>(zone: Zone, table?: TableSize): Zone {
  if (!zone.ownShape || ownShapeProblem(zone)) return zone;
  const [outline, size] = [outlineOf(zone.polygon), table && sizeOnTable(zone.polygon, table)];
  const layers = mapKeeping(zone.layers, (layer) => {
    const models = mapKeeping(layer.models, (plate) => {
      const resized = size && (plate.length !== size.length || plate.width !== size.width);
      return withOutline(resized ? { ...plate, ...size } : plate, outline);
    });
    return models === layer.models ? layer : { ...layer, models };
  });
  return layers === zone.layers ? zone : { ...zone, layers };
}

/** Gives the same scene back if `change` gives each of its zones back. */
export function mapZones<Scene extends { zones: Shaped[] }>(
  scene: Scene,
  change: (zone: Scene['zones'][number]) => Scene['zones'][number],
): Scene {
  const zones = mapKeeping(scene.zones, change);
  return zones === scene.zones ? scene : { ...scene, zones };
}

/** See `withOwnShape`. */
export const withOwnShapes = <Scene extends { zones: Shaped[] }>(scene: Scene, table?: TableSize) =>
  mapZones(scene, (zone) => withOwnShape(zone, table));
