// The plate that a new zone starts with.

import { MATERIAL_NAMES } from '../../plate/materials';
import type { Plate, TableSize } from '../../plate/plate';
import { NEW_PLATE } from '../../scene/scene';

/** In metres. At the usual thickness, a plate of another length would ring too high or too low to tell its material. */
const USUAL = { shortest: 0.12, longest: 0.6 };

/** Zones with successive numbers differ in their material. */
export function newPlate(number: number, size: TableSize): Plate {
  const [shorter, longer] = [size.length, size.width].sort((a, b) => a - b);
  // Pitch goes with the thickness over the size squared, so a smaller zone still sounds higher.
  const factor = Math.min(longer / USUAL.shortest, 1) ** 1.5 * Math.max(longer / USUAL.longest, 1);
  const thickness = Math.min(factor * NEW_PLATE.thickness, shorter / 2);
  return {
    ...NEW_PLATE,
    ...size,
    material: MATERIAL_NAMES[(7 * (number - 1)) % MATERIAL_NAMES.length],
    thickness: Math.max(Number(thickness.toPrecision(2)), 1e-5),
  };
}
