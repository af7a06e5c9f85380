import { cents } from '../dsp/math';
import { dampingModel, LN_1000, type Damping } from './damping';
import type { Eigenmode, Eigenmodes } from './eigenmodes';
import { completeMaterial, type CompleteMaterial } from './materials';
import { mindlinModes } from './mindlin/modes';
import { mindlinProblem } from './mindlin/problem';
import { plateMaterial, type Plate } from './plate';
import { criticalFrequency, radiationModel } from './radiation';
import { ritzModes } from './ritz/modes';
import { isShaped, likeRectangle } from './shape';
import type { Solutions } from './solutions';
import { stiffnessOf, unitFrequency } from './stiffness';
import { warburtonModes } from './warburton';

export interface Mode extends Omit<Eigenmode, 'dilatation' | 'inertia'> {
  /** η = 1/Q */
  lossFactor: number;
  /** α in 1/s, the sum of `damping`. */
  decayRate: number;
  t60: number;
  damping: Damping;
  /** σ, a power ratio. */
  radiationEfficiency: number;
  /** Hardness low-pass over modal mass, in 1/kg: how strongly a force drives the mode. */
  inputGain: number;
  /** Q·√σ·`inputGain`: the resonance's height, where the mode shape is 1. */
  peakGain: number;
}

export interface PlateModes extends Eigenmodes<Mode> {
  criticalFrequency: number;
  /** In kg. Shapes have mean square 1, so this is a thin plate's modal mass too (Eq. 2). */
  mass: number;
}

/** Eq. 19: above this frequency, in Hz, the dent that a strike makes softens the sound. */
export const hardnessCutoff = (brinell: number): number =>
  Math.exp(0.416 * Math.log(brinell) + 7.6783);

/** The third-order low-pass that stands in for the Hann window's spectrum. */
export function hardnessGain(frequency: number, cutoff: number): number {
  const ratio = frequency / cutoff;
  const cube = ratio * ratio * ratio;
  return 1 / Math.sqrt(1 + cube * cube);
}

function undampedModes(
  plate: Plate,
  material: CompleteMaterial,
  count: number,
  solutions: Solutions,
): Eigenmodes {
  const unit = unitFrequency(plate, material);
  if (plate.solver === 'mindlin')
    return mindlinModes(mindlinProblem(plate, material), unit, count, solutions);
  const k = stiffnessOf(plate, material);
  return plate.solver === 'ritz'
    ? ritzModes(k, unit, count, solutions)
    : warburtonModes(k, unit, count);
}

/** The whole model of Weger et al. (2022), section 3: physical parameters in, modes out. */
export function plateModes(
  plate: Plate,
  solutions: Solutions,
  count = plate.modeCount,
): PlateModes {
  const material = completeMaterial(plateMaterial(plate));
  // Radiation needs the two lowest frequencies, however few modes sound.
  const solution = undampedModes(plate, material, Math.max(count, 2), solutions);
  const [first, second] = solution.modes;
  const critical = criticalFrequency(material, plate.thickness);
  const size = likeRectangle(plate);
  const mass = material.density * size.length * size.width * plate.thickness;
  const dampingAt = dampingModel(plate, material);
  const efficiencyAt = radiationModel(size, critical, first.frequency, second.frequency);
  const cutoff = hardnessCutoff(material.hardness);

  const modes = solution.modes
    .slice(0, count)
    .map(({ key, m, n, frequency, dilatation, inertia = 1 }): Mode => {
      const damping = dampingAt(frequency, dilatation);
      const decayRate =
        damping.viscoelastic + damping.thermoelastic + damping.radiation + damping.viscous;
      const lossFactor = decayRate / (Math.PI * frequency);
      const radiationEfficiency = efficiencyAt(frequency, lossFactor);
      const inputGain = hardnessGain(frequency, cutoff) / (mass * inertia);
      return {
        key,
        m,
        n,
        frequency,
        lossFactor,
        decayRate,
        t60: LN_1000 / decayRate,
        damping,
        radiationEfficiency,
        inputGain,
        peakGain: (inputGain * Math.sqrt(radiationEfficiency)) / lossFactor,
      };
    });
  return { ...solution, modes, criticalFrequency: critical, mass };
}

/** By mode key: how many cents Warburton's frequency is above the true one. Empty while that is unknown. */
export function warburtonErrors(plate: Plate, solutions: Solutions): Map<number, number> {
  if (isShaped(plate)) return new Map();
  // The two solvers order their modes differently, so each list must reach past the other's end.
  const count = Math.ceil(1.2 * plate.modeCount) + 8;
  const exact = plateModes({ ...plate, solver: 'ritz' }, solutions, count);
  if (exact.estimated) return new Map();
  const { modes } = plateModes({ ...plate, solver: 'warburton' }, solutions, count);
  const oneTerm = new Map(modes.map(({ key, frequency }) => [key, frequency]));
  return new Map(
    exact.modes.flatMap(({ key, frequency }) => {
      const estimate = oneTerm.get(key);
      return estimate === undefined ? [] : [[key, cents(estimate, frequency)] as const];
    }),
  );
}
