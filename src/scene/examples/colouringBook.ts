// A seaside picture. Every region has a pitch of its own, and things of a kind share a material.

import { TAU } from '../../dsp/math';
import type { Plate } from '../../plate/plate';
import { rectangle } from '../../geometry/polygon';
import type { Point } from '../scene';
import { arc, plateOnNote, sceneOfRegions, SHEET, type Region } from './parts';

const AIR = { material: 'aluminium', thickness: 0.0015, viscousDamping: 3 } as const;
const WATER = { material: 'steel', thickness: 0.001, viscousDamping: 1.5, modeCount: 200 } as const;
const LIGHT = { material: 'bronze', thickness: 0.004, viscousDamping: 0.5 } as const;
const FLUFF = { material: 'acrylic', thickness: 0.006, viscousDamping: 20 } as const;
const STONE = { material: 'granite', thickness: 0.015, viscousDamping: 25 } as const;
const CHINA = { material: 'porcelain', thickness: 0.005, viscousDamping: 5 } as const;
const WOOD = { material: 'rosewood', thickness: 0.01, viscousDamping: 6 } as const;
const CLOTH = { material: 'spruce', thickness: 0.004, viscousDamping: 14 } as const;
const SCALES = { material: 'glass', thickness: 0.004, viscousDamping: 1 } as const;
const SONG = { material: 'brass', thickness: 0.006, viscousDamping: 0.6 } as const;

/** The sky, the sun and the clouds are bare paper, and sound of the pen in hand. */
const FINISHES = new Map<Partial<Plate>, Region['surface']>([
  [WATER, { preset: 'wood', density: 90, grain: 1, pulseWidth: 0.012, smoothing: 0.004 }],
  [STONE, 'sandpaper'],
  [CHINA, 'chalk'],
  [WOOD, 'wood'],
  [CLOTH, { preset: 'ballpoint', roughness: 0.7, rateSpread: 0.05 }],
  [SCALES, { preset: 'chalk', density: 200, rateSpread: 0.1 }],
  [SONG, 'marker'],
]);

/** Points from a list of x, y, x, y… */
const path = (...values: number[]): Point[] =>
  Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);

const placed = (outline: Point[], [x, y]: Point, scale: number, facing = 1): Point[] =>
  outline.map(([u, v]) => [x + facing * scale * u, y + scale * v]);

const disc = (centre: Point, radius: number) => arc(centre, [radius, radius], 0, 345);

const star = ([x, y]: Point, points: number, outer: number, inner: number): Point[] =>
  Array.from({ length: 2 * points }, (_, i) => {
    const [radius, angle] = [i % 2 ? inner : outer, (TAU * i) / (2 * points)];
    return [x + radius * Math.sin(angle), y + radius * Math.cos(angle)];
  });

/** Everything below a line of pointed waves. */
function waves(level: number, count: number): Point[] {
  const half = SHEET.width / count / 2;
  const troughs = Array.from({ length: count }, (_, i) =>
    arc([(2 * i + 1) * half, level], [half, 9], 180, 360).slice(i ? 1 : 0),
  );
  return [...troughs.flat(), ...path(SHEET.width, 0, 0, 0)];
}

const CLOUD = [
  ...arc([38, 0], [16, 16], -90, 95),
  ...arc([14, 16], [22, 22], 15, 150),
  ...arc([-19, 14], [17, 17], 50, 165),
  ...arc([-38, 0], [16, 16], 95, 270),
];
const FISH = [...arc([0, 0], [26, 15], -160, 160), ...path(-42, 15, -37, 0, -42, -15)];
const WHALE = [
  ...arc([0, 0], [56, 44], 0, 135),
  ...path(
    -52,
    17,
    -64,
    11,
    -74,
    14,
    -79,
    25,
    -68,
    33,
    -64,
    47,
    -77,
    44,
    -86,
    36,
    -96,
    44,
    -109,
    45,
    -104,
    31,
    -93,
    24,
    -91,
    4,
  ),
  ...arc([-14, 0], [70, 30], 200, 345),
];

// prettier-ignore
const PICTURE: [name: string, colour: string, note: number, kind: Partial<Plate>, outline: Point[]][] = [
  ['Sky',        '#cfe9f5', 55, AIR,    rectangle([0, 0], [SHEET.width, SHEET.height])],
  ['Rays',       '#fbc56b', 76, LIGHT,  star([78, 343], 12, 66, 43)],
  ['Sun',        '#fde88d', 72, LIGHT,  disc([78, 343], 35)],
  ['Cloud',      '#ffffff', 57, FLUFF,  placed(CLOUD, [218, 362], 1)],
  ['Puff',       '#ffffff', 65, FLUFF,  placed(CLOUD, [385, 372], 0.7, -1)],
  ['Tower',      '#faf4e8', 74, CHINA,  path(476, 195, 544, 195, 530, 325, 490, 325)],
  ['Stripe',     '#f08a7e', 79, CHINA,  path(481.9, 250, 538.1, 250, 534.6, 282, 485.4, 282)],
  ['Lamp',       '#fde88d', 88, LIGHT,  rectangle([493, 325], [527, 356])],
  ['Roof',       '#f08a7e', 83, CHINA,  path(481, 356, 539, 356, 510, 388)],
  ['Rock',       '#bdb4ab', 62, STONE,  path(410, 150, 428, 190, 448, 194, 462, 214, 512, 219, 556, 213, 572, 196, 594, 190, 594, 150)],
  ['Mainsail',   '#faf4e8', 64, CLOTH,  [...path(272, 208), ...arc([272, 208], [84, 118], 0, 90)]],
  ['Jib',        '#f7b9c9', 71, CLOTH,  path(265, 208, 265, 312, 192, 208)],
  ['Boat',       '#d49a6a', 67, WOOD,   path(176, 202, 372, 202, 338, 152, 208, 152)],
  ['Sea',        '#97d3e6', 48, WATER,  waves(172, 11)],
  ['Deep',       '#6cb2d9', 43, WATER,  waves(84, 9)],
  ['Sand',       '#f1dcab', 53, STONE,  [...arc([470, 0], [124, 50], 0, 180)]],
  ['Whale',      '#8d94d6', 50, SONG,   placed(WHALE, [148, 70], 1.12)],
  ['Eye',        '#2c3050', 91, SCALES, disc([186, 82], 5)],
  ['Fish',       '#fbab62', 81, SCALES, placed(FISH, [352, 116], 1.1, -1)],
  ['Fry',        '#a9dd9a', 86, SCALES, placed(FISH, [468, 122], 0.8, -1)],
  ['Starfish',   '#f08a7e', 69, WOOD,   star([528, 38], 5, 30, 13)],
];

export const colouringBookScene = () =>
  sceneOfRegions(
    'Colouring book',
    PICTURE.map(([name, color, note, kind, outline]): Region => ({
      name,
      color,
      outline,
      plate: plateOnNote(note, kind),
      surface: FINISHES.get(kind),
    })),
  );
