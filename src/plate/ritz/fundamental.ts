import { completeMaterial, plateMaterial } from '../materials';
import type { Plate } from '../plate';
import { stiffnessOf, unitFrequency } from '../stiffness';
import { solveRitz } from './solve';

/** The lowest frequency alone, which a small basis gives in a few milliseconds. For tuning plates. */
export function fundamental(plate: Plate): number {
  const material = completeMaterial(plateMaterial(plate));
  const [lowest] = solveRitz(stiffnessOf(plate, material), 1, [16, 12]).modes;
  return unitFrequency(plate, material) * Math.sqrt(lowest.energy);
}
