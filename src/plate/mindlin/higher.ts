// The modes above the solved ones. Weyl's law gives their density: one term for the area, and one for the
// border, which is fitted to the solved modes. Their shapes are sums of plane waves (Berry 1977).

import { lerp, seededRandom, TAU } from '../../dsp/math';
import type { MindlinProblem } from './problem';
import { directionsOf, wavenumber, weylCount } from './waves';

/** This share of the solved modes, from the top, says how the higher ones go on. */
export const SEAM_SHARE = 0.4;
/** Each mode lies up to this many spacings from its even place. Evenly spaced modes would flutter. */
const SCATTER = 0.8;
const WAVES_A_MODE = 4;
/** Directions over half a turn. */
const ANGLES = Array.from({ length: 32 }, (_, i) => ((i + 0.5) * Math.PI) / 32);
const ENERGY_STEP = 1.1;

/** The energies of the modes that follow `solved`, up to `count` in all, ascending. */
export function higherEnergies(problem: MindlinProblem, solved: number[], count: number): number[] {
  const below = weylCount(problem);
  const seam = solved
    .map((energy, rank) => ({ rank, ...below(energy) }))
    .slice(-SEAM_SHARE * solved.length);
  const border =
    seam.reduce((sum, mode) => sum + (mode.rank + 0.5 - mode.count) / mode.wavenumber, 0) /
    seam.length;
  const smooth = (energy: number) => {
    const { count, wavenumber } = below(energy);
    return count + border * wavenumber;
  };
  // The last solved mode is a little off the smooth count. That offset fades, so no gap or heap is left.
  const last = solved[solved.length - 1];
  const offset = smooth(last) - (solved.length - 0.5);
  const fading = Math.max(20, 4 * Math.abs(offset));

  const random = seededRandom(solved.length);
  const places = Array.from({ length: count - solved.length + 2 }, (_, i) => {
    const beyond = i + 1 + SCATTER * (2 * random() - 1);
    return solved.length - 0.5 + beyond + offset * Math.exp(-beyond / fading);
  });
  let [low, lowCount, high, highCount] = [last, smooth(last), last, smooth(last)];
  return places
    .sort((a, b) => a - b)
    .slice(0, -2)
    .map((place) => {
      while (highCount < place)
        [low, lowCount, high, highCount] = [
          high,
          highCount,
          ENERGY_STEP * high,
          smooth(ENERGY_STEP * high),
        ];
      return lerp(low, high, (place - lowCount) / (highCount - lowCount || 1));
    });
}

export interface HigherMode {
  m: number;
  n: number;
  /** How much of the energy is bending, not shear, and the inertia that rotation adds. */
  bendingShare: number;
  rotaryInertia: number;
  /** Over that of the last solved mode. */
  wavenumber: number;
  /** For each wave: radians across the box in x and in y, and a phase. */
  waves: number[];
}

/** Each mode's directions and phases follow from its place in the list, so it keeps them while it glides. */
export function higherModes(
  problem: MindlinProblem,
  energies: number[],
  seamEnergy: number,
): HigherMode[] {
  const directions = directionsOf(problem, ANGLES);
  const random = seededRandom(1);
  return energies.map((energy) => {
    const waves: number[] = [];
    let [alongX, alongY] = [0, 0];
    for (let i = 0; i < WAVES_A_MODE; i++) {
      const direction = directions[Math.floor(random() * directions.length)];
      const k = wavenumber(direction, energy);
      const [x, y] = [k * direction.vector[0], k * direction.vector[1]];
      waves.push(x, y, TAU * random());
      [alongX, alongY] = [alongX + x * x, alongY + y * y];
    }
    const typical = directions[directions.length / 4];
    const k = wavenumber(typical, energy);
    const bendingShare = typical.shear / (typical.shear + typical.bending * k * k);
    return {
      m: Math.round(Math.sqrt(alongX / WAVES_A_MODE) / Math.PI),
      n: Math.round(Math.sqrt(alongY / WAVES_A_MODE) / Math.PI),
      bendingShare,
      rotaryInertia: typical.rotation * (k * bendingShare) ** 2,
      wavenumber: k / wavenumber(typical, seamEnergy),
      waves,
    };
  });
}

/**
 * `level` is the RMS of the highest solved modes at the point: large at a free edge, and 0 at a held one
 * or a support. Shorter waves come closer to such places before they feel them.
 */
export function higherShape(
  { waves, wavenumber }: HigherMode,
  level: number,
  x: number,
  y: number,
): number {
  let sum = 0;
  for (let i = 0; i < waves.length; i += 3)
    sum += Math.cos(waves[i] * x + waves[i + 1] * y + waves[i + 2]);
  const near =
    level < 1 ? Math.min(1, level * lerp(wavenumber, 1, Math.min(1, level / 0.8))) : level;
  return near * sum * Math.sqrt(2 / WAVES_A_MODE);
}
