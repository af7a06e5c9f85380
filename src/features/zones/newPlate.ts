// The plate that a new zone starts with.

import { MATERIAL_NAMES } from '../../plate/materials';
import type { Plate, TableSize } from '../../plate/plate';
import { DEFAULT_PLATE } from '../../scene/scene';

/** In metres. At the usual thickness, a shorter plate would ring too high to tell its material. */
const SHORTEST_THICK = 0.12;

/** Zones with successive numbers differ in their material. */
export function newPlate(number: number, size: TableSize): Plate {
  const [shorter, longer] = [size.length, size.width].sort((a, b) => a - b);
  // Pitch goes with the thickness over the size squared, so a smaller zone still sounds a little higher.
  const thinned = DEFAULT_PLATE.thickness * Math.min(longer / SHORTEST_THICK, 1) ** 1.5;
  return {
    ...DEFAULT_PLATE,
    ...size,
    material: MATERIAL_NAMES[(7 * (number - 1)) % MATERIAL_NAMES.length],
    thickness: Math.max(Number(Math.min(thinned, shorter / 2).toPrecision(2)), 1e-5),
    solver: 'mindlin',
  };
}
