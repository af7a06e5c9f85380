import { MATERIAL_NAMES } from '../../plate/materials';
import { plate, roundedBox, sceneOfRegions, SHEET } from './parts';

const COLUMNS = 5;
const GAP = 9;

/** Every material as a plate of one size, so that the material is all that differs. */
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
    plate: plate({ material, length: 0.24, width: 0.17, thickness: 0.006 }),
  }));
  return sceneOfRegions('Material sampler', regions);
}
