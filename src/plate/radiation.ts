// How well a vibrating plate turns its motion into sound in the air.

import { TAU } from '../dsp/math';
import { rigidity, type Material } from './materials';
import type { Rectangle } from './shape';

/** ρ0 in kg/m³ */
export const AIR_DENSITY = 1.2;
/** c0 in m/s */
export const SPEED_OF_SOUND = 344;

/** Eq. 12, in Hz. Above it, bending waves outrun sound in air and radiate well. */
export const criticalFrequency = (material: Material, thickness: number): number =>
  (SPEED_OF_SOUND ** 2 / (TAU * thickness)) * Math.sqrt(material.density / rigidity(material));

/**
 * The radiation efficiency σ of an unbaffled plate, a power ratio (Eq. 20 to 26, after Putra and
 * Thompson 2010). `first` and `second` are its two lowest natural frequencies.
 */
export function radiationModel(
  { length, width, perimeter }: Rectangle,
  critical: number,
  first: number,
  second: number,
): (frequency: number, lossFactor: number) => number {
  const area = length * width;
  const [shorter, longer] = [Math.min(length, width), Math.max(length, width)];
  const dipoleLimit = Math.sqrt(first * second);
  const edgeFrequency = SPEED_OF_SOUND / (2 * Math.sqrt(area));
  const cap =
    (0.5 - (0.15 * shorter) / longer) * Math.sqrt((TAU * critical * shorter) / SPEED_OF_SOUND);
  const edgeScale = (perimeter * SPEED_OF_SOUND) / (TAU ** 2 * area * critical);

  const dipole = (f: number) => (4 * area ** 2 * f ** 4) / SPEED_OF_SOUND ** 4;
  const edgeModes = (f: number, loss: number) => {
    const ratio = f / critical;
    return (edgeScale * Math.sqrt(ratio)) / (1 - ratio) ** 2 + (Math.PI * loss * ratio) ** 1.5;
  };
  const cornerModes = (f: number, loss: number) =>
    (edgeFrequency < critical ? edgeModes(edgeFrequency, loss) : cap) * (f / edgeFrequency) ** 2;

  const uncapped = (f: number, loss: number): number => {
    if (f >= critical) return 1 / Math.sqrt(1 - critical / f);
    if (f <= dipoleLimit) return dipole(f);
    if (f <= second) {
      const epsilon = (f - dipoleLimit) / (second - dipoleLimit);
      return cornerModes(f, loss) ** epsilon * dipole(f) ** (1 - epsilon);
    }
    return f <= edgeFrequency ? cornerModes(f, loss) : edgeModes(f, loss);
  };
  return (frequency, lossFactor) => Math.min(uncapped(frequency, lossFactor), cap);
}
