// A map cut from sheet brass: each country rings by its own outline. The borders are from Natural Earth
// (public domain, 1:110 million), as longitude and latitude, without islands.

import { DEGREE } from '../../dsp/math';
import { TABLE_SIZE, type TableSize } from '../../plate/plate';
import type { Point, Scene } from '../scene';
import { withOwnShapes } from '../zones/ownShape';
import { plate, sceneOfRegions, SHEET, type Region } from './parts';
import borders from './southAmerica.json';

const MIDDLE = { longitude: -59, latitude: -20.7 };
/** Units of the sheet for a degree of latitude. */
const SCALE = 6.1;
/** The map takes half of the sheet's width, so it shrinks only on a table this many times narrower. */
const NARROWEST = 2;
/** In the order of the borders. No two neighbours share one. */
const COLOURS = [0, 1, 1, 2, 3, 3, 2, 2, 3, 1, 3, 2, 3].map(
  (i) => ['#7fbf63', '#5590dc', '#f0c94d', '#e2795c'][i],
);

/** The sinusoidal projection keeps areas, and so the order of the pitches. */
function projected(place: string, table: TableSize): Point {
  // The sheet is stretched over the table, so the map is squeezed by as much.
  const stretch = table.length / table.width / (SHEET.width / SHEET.height);
  const scale = SCALE * Math.min(1, NARROWEST * stretch);
  const [longitude, latitude] = place.split(',').map(Number);
  return [
    SHEET.width / 2 +
      (scale / stretch) * (longitude - MIDDLE.longitude) * Math.cos(latitude * DEGREE),
    SHEET.height / 2 + scale * (latitude - MIDDLE.latitude),
  ];
}

export function southAmericaScene(table = TABLE_SIZE): Scene {
  const regions = Object.entries(borders).map(([name, places], i): Region => ({
    name,
    color: COLOURS[i],
    outline: places.split(' ').map((place) => projected(place, table)),
    plate: plate({ material: 'brass', thickness: 0.0006, viscousDamping: 1.2, modeCount: 60 }),
  }));
  const scene = sceneOfRegions('South America', regions, 0.6);
  const zones = scene.zones.map((zone) => ({ ...zone, ownShape: true }));
  return withOwnShapes({ ...scene, zones }, table);
}
