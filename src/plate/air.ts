import { TAU } from '../dsp/math';
import { rigidity, type Material } from './materials';

/** ρ0 in kg/m³ */
export const AIR_DENSITY = 1.2;
/** c0 in m/s */
export const SPEED_OF_SOUND = 344;

/** Eq. 12, in Hz. Above it, bending waves outrun sound in air and radiate well. */
export const criticalFrequency = (material: Material, thickness: number): number =>
  (SPEED_OF_SOUND ** 2 / (TAU * thickness)) * Math.sqrt(material.density / rigidity(material));
