// What the example tables are made of.

import { lerp } from '../../dsp/math';
import type { Plate } from '../../plate/plate';
import { fundamental } from '../../plate/ritz/solve';
import {
  DEFAULT_PLATE,
  parseScene,
  SCENE_VERSION,
  type Point,
  type Scene,
  type Zone,
} from '../scene';
import { onTable } from '../zones/reshape';

export const plate = (changes: Partial<Plate>): Plate => {
  const { blend, ...plain } = DEFAULT_PLATE;
  return { ...plain, ...changes };
};

const noteFrequency = (midiNote: number) => 440 * 2 ** ((midiNote - 69) / 12);

/** Resizes a plate until the model puts its lowest mode on `frequency`. Larger must mean lower. */
function tuned(sized: (metres: number) => Plate, frequency: number): Plate {
  let size = 0.25;
  for (let step = 0; step < 40; step++) {
    const ratio = fundamental(sized(size)) / frequency;
    if (Math.abs(ratio - 1) < 1e-5) break;
    size *= Math.sqrt(ratio); // Bending frequencies fall with the square of the size.
  }
  return sized(size);
}

/** A plate of ordinary proportions whose lowest mode is a note. */
export const plateOnNote = (midiNote: number, changes: Partial<Plate>): Plate =>
  tuned(
    (length) => plate({ modeCount: 60, ...changes, length, width: 0.62 * length }),
    noteFrequency(midiNote),
  );

/** Points along an ellipse, from one angle to another in degrees. */
export function arc([x, y]: Point, [rx, ry]: Point, from: number, to: number): Point[] {
  const steps = Math.ceil(Math.abs(to - from) / 15);
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = (lerp(from, to, i / steps) * Math.PI) / 180;
    return [x + rx * Math.cos(angle), y + ry * Math.sin(angle)];
  });
}

export function roundedBox([left, bottom]: Point, [width, height]: Point, radius: number): Point[] {
  const [x0, x1] = [left + radius, left + width - radius];
  const [y0, y1] = [bottom + radius, bottom + height - radius];
  const centres: Point[] = [
    [x1, y1],
    [x0, y1],
    [x0, y0],
    [x1, y0],
  ];
  return centres.flatMap((centre, i) =>
    arc(centre, [radius, radius], 90 * i, 90 * i + 90).filter((_, k) => k % 2 === 0),
  );
}

/** The examples are drawn on a sheet of this size, with y upwards. */
export const SHEET = { width: 594, height: 420 };

export interface Region {
  name: string;
  color?: string;
  outline: Point[];
  plate: Plate;
  surface?: Zone['surface'];
}

export const sceneOfRegions = (name: string, regions: Region[], hardness = 0.5): Scene =>
  parseScene({
    version: SCENE_VERSION,
    name,
    mallet: { hardness },
    zones: regions.map(({ name, color, outline, plate, surface }) => ({
      id: name.toLowerCase().replace('♯', '-sharp').replaceAll(' ', '-'),
      name,
      ...(color && { color }),
      ...(surface && { surface }),
      polygon: outline.map(([x, y]) => onTable([x / SHEET.width, y / SHEET.height])),
      layers: [{ models: [plate] }],
    })),
  });
