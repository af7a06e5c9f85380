import type { Plate } from '../../plate/plate';
import { rectangle } from '../../geometry/polygon';
import { plate, sceneOfRegions, SHEET, type Region } from './parts';

const PAINTS = {
  Red: ['#d7312a', { material: 'bronze', thickness: 0.005 }],
  Blue: ['#1f4fa3', { material: 'glass', thickness: 0.003 }],
  Yellow: ['#f5cd2f', { material: 'aluminium', thickness: 0.002 }],
  White: ['#efece3', { material: 'spruce', thickness: 0.006, viscousDamping: 6 }],
} satisfies Record<string, [string, Partial<Plate>]>;

const FINISHES = { Red: 'chalk', Blue: 'marker', Yellow: 'sandpaper', White: 'pencil' } as const;

/** Left, bottom, right and top, to the middle of the black lines. */
const FIELDS: [keyof typeof PAINTS, number, number, number, number][] = [
  ['White', 0, 290, 130, 420],
  ['White', 0, 130, 130, 290],
  ['Blue', 0, 0, 130, 130],
  ['Red', 130, 130, 420, 420],
  ['White', 130, 0, 330, 130],
  ['Yellow', 330, 0, 420, 130],
  ['Yellow', 420, 320, 594, 420],
  ['White', 420, 130, 520, 320],
  ['Blue', 520, 215, 594, 320],
  ['White', 520, 60, 594, 215],
  ['White', 420, 0, 520, 130],
  ['Red', 520, 0, 594, 60],
];

const HALF_LINE = 4.5;

/** Colour is material, and each field is a plate of the size that it is drawn. The lines are silent. */
export function mondrianScene() {
  const inset = (value: number, edge: number, inwards: number) =>
    value === edge ? value : value + inwards * HALF_LINE;
  const regions = FIELDS.map(([paint, left, bottom, right, top], i): Region => {
    const [color, changes] = PAINTS[paint];
    return {
      name: `${paint} ${FIELDS.slice(0, i + 1).filter(([other]) => other === paint).length}`,
      color,
      surface: FINISHES[paint],
      outline: rectangle(
        [inset(left, 0, 1), inset(bottom, 0, 1)],
        [inset(right, SHEET.width, -1), inset(top, SHEET.height, -1)],
      ),
      plate: plate({ ...changes, length: (right - left) / 1000, width: (top - bottom) / 1000 }),
    };
  });
  return sceneOfRegions('Mondrian', regions);
}
