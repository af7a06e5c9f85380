import { MATERIAL_NAMES, type MaterialName } from '../../plate/materials';
import type { SurfaceName } from '../pen/schema';
import { plate, roundedBox, sceneOfRegions, SHEET } from './parts';

const COLUMNS = 5;
const GAP = 9;

/** The metals are left to the pen. */
const FINISHES: Partial<Record<MaterialName, SurfaceName>> = {
  glass: 'marker',
  porcelain: 'marker',
  acrylic: 'marker',
  granite: 'sandpaper',
  marble: 'chalk',
  mahogany: 'wood',
  spruce: 'wood',
  rosewood: 'wood',
  carbon: 'ballpoint',
};

/** Every material as a plate of one size, with the surface that it usually has. */
export function samplerScene() {
  const width = (SHEET.width - GAP) / COLUMNS;
  const height = (SHEET.height - GAP) / Math.ceil(MATERIAL_NAMES.length / COLUMNS);
  const regions = MATERIAL_NAMES.map((material, i) => ({
    name: material[0].toUpperCase() + material.slice(1),
    outline: roundedBox(
      [GAP + (i % COLUMNS) * width, SHEET.height - (Math.floor(i / COLUMNS) + 1) * height],
      [width - GAP, height - GAP],
      7,
    ),
    surface: FINISHES[material],
    plate: plate({ material, length: 0.24, width: 0.17, thickness: 0.006 }),
  }));
  return sceneOfRegions('Material sampler', regions);
}
