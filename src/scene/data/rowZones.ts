// Rows of data as zones: their places, names and colours. Their sound comes from the mappings.

import { clamp, lerp } from '../../dsp/math';
import { rangeOf, shareOf } from '../../formats/table/columns';
import { InputError } from '../../formats/errors';
import { TABLE_SIZE } from '../../plate/plate';
import { LIMITS, WHOLE_TABLE, type Point, type Scene, type Zone } from '../scene';
import { rectangle } from '../../geometry/polygon';
import { withOwnShape } from '../zones/ownShape';
import { amountFor } from './mapping';
import { rowName } from './rowName';
import { findColumn, rowCount, type Data } from './schema';

/** Nearly square cells, in reading order. `aspect` is the table's length over its width. */
function gridCells(count: number, aspect: number): Point[][] {
  const rows = clamp(Math.round(Math.sqrt(count / aspect)), 1, count);
  const columns = Math.ceil(count / rows);
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [i % columns, rows - 1 - Math.floor(i / columns)];
    return rectangle([x / columns, y / rows], [(x + 1) / columns, (y + 1) / rows]);
  });
}

/** As a finger measures it on a table that is not square. */
const squaredDistance = (a: Point, b: Point, aspect: number) =>
  ((a[0] - b[0]) * aspect) ** 2 + (a[1] - b[1]) ** 2;

/** The part of a convex cell that is nearer to `site` than to `other`. */
function nearerPart(cell: Point[], site: Point, other: Point, aspect: number): Point[] {
  const side = (point: Point) =>
    squaredDistance(point, site, aspect) - squaredDistance(point, other, aspect);
  if (cell.every((point) => side(point) <= 0)) return cell;
  return cell.flatMap((from, i) => {
    const to = cell[(i + 1) % cell.length];
    const [a, b] = [side(from), side(to)];
    const kept = a <= 0 ? [from] : [];
    if (a * b >= 0) return kept;
    const cut = (axis: number) => clamp(lerp(from[axis], to[axis], a / (a - b)), 0, 1);
    return [...kept, [cut(0), cut(1)] satisfies Point];
  });
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Sites closer than about this share of the table count as one place. */
const SAME_PLACE = 1e-4;

/** Sites in one place move onto a small spiral round it, so that each keeps a cell. */
function apart(sites: Point[]): Point[] {
  const seen = new Map<string, number>();
  return sites.map(([x, y], index) => {
    const place = [x, y].map((value) => Math.round(value / SAME_PLACE)).join();
    const earlier = seen.get(place) ?? 0;
    seen.set(place, earlier + 1);
    const [radius, angle] = [0.04 * Math.sqrt(earlier / (earlier + 8)), index * GOLDEN_ANGLE];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** Sites must lie this far inside the table, which leaves room for the spiral. */
const SITE_MARGIN = 0.05;

/** Voronoi cells: every point of the table belongs to the site that is nearest. */
export function voronoiCells(sites: Point[], aspect: number): Point[][] {
  const spread = apart(sites);
  return spread.map((site) =>
    spread.reduce(
      (cell, other) => (other === site ? cell : nearerPart(cell, site, other, aspect)),
      rectangle([0, 0], [1, 1]),
    ),
  );
}

/** From low to high. Lightness rises throughout, so the order shows without colour vision. */
export const VALUE_COLORS = ['#2b3a6b', '#2f7490', '#5fa88c', '#ecc66f'];
const NO_VALUE_COLOR = '#33373d';

function valueColor(share: number): string {
  const place = share * (VALUE_COLORS.length - 1);
  const low = Math.min(Math.floor(place), VALUE_COLORS.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [low, low + 1].map((i) => parseInt(VALUE_COLORS[i].slice(at, at + 2), 16));
    return Math.round(lerp(from, to, place - low));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** The mapping whose input range and curve the colours share, so that eye and ear agree. */
export const colorMapping = ({ data, mappings }: Scene) =>
  mappings.find(({ source }) => source.kind === 'column' && source.column === data?.color);

export function colorRowZones(scene: Scene): Zone[] {
  const [column, mapping] = [findColumn(scene.data, scene.data?.color), colorMapping(scene)];
  if (!column) return scene.zones;
  const range = rangeOf(column);
  const share = (value: number) => (mapping ? amountFor(mapping, value) : shareOf(value, range));
  return scene.zones.map((zone) => {
    if (zone.row === undefined) return zone;
    const cell = column.values[zone.row];
    const color = typeof cell === 'number' ? valueColor(share(cell)) : NO_VALUE_COLOR;
    return color === zone.color ? zone : { ...zone, color };
  });
}

/** A row that lacks x or y has no place, and gets no cell. */
function mapCells(data: Data, aspect: number): [row: number, cell: Point[]][] {
  const [xs, ys] = [data.x, data.y].map((name) => {
    const column = findColumn(data, name);
    if (!column) throw new InputError('A map needs a column of numbers for x and one for y.');
    const range = rangeOf(column);
    return column.values.map((cell) =>
      typeof cell === 'number' ? lerp(SITE_MARGIN, 1 - SITE_MARGIN, shareOf(cell, range)) : NaN,
    );
  });
  const rows = [...xs.keys()].filter((row) => !Number.isNaN(xs[row] + ys[row]));
  if (rows.length === 0) throw new InputError('No row has a number for both x and y.');
  return voronoiCells(
    rows.map((row) => [xs[row], ys[row]]),
    aspect,
  ).map((cell, i) => [rows[i], cell]);
}

export const hasRowZones = ({ zones }: Scene) => zones.some(({ row }) => row !== undefined);

/**
 * What a zone for a row takes from `template`. Rows should differ by their data and not by their cells,
 * so they sound as their own shapes only if the user has asked that of a row.
 */
export const rowSound = ({ layers, crossfade, ownShape, row }: Zone) => ({
  layers,
  crossfade,
  ...(ownShape && row !== undefined && { ownShape }),
});

/** The scene with zones that suit its data's layout. New zones sound like `template`. */
export function layOut(scene: Scene, template: Zone, table = TABLE_SIZE): Scene {
  const { data } = scene;
  const like = { ...rowSound(template), softness: 0 };
  if (!data || data.layout === 'time') {
    if (!hasRowZones(scene)) return scene;
    const own = scene.zones.filter(({ row }) => row === undefined);
    const plate = { ...like, id: 'plate', name: 'Plate', polygon: WHOLE_TABLE };
    return { ...scene, zones: own.length ? own : [withOwnShape(plate, table)] };
  }
  const count = rowCount(data);
  if (count > LIMITS.zones) {
    throw new InputError(`There are ${count} rows, and at most ${LIMITS.zones} can be zones.`);
  }
  const aspect = table.length / table.width;
  const cells =
    data.layout === 'grid' ? [...gridCells(count, aspect).entries()] : mapCells(data, aspect);
  const zones = cells.map(([row, polygon]): Zone => {
    const zone = { ...like, id: `row-${row + 1}`, name: rowName(data, row), row, polygon };
    return withOwnShape(zone, table);
  });
  return { ...scene, zones: colorRowZones({ ...scene, zones }) };
}
