// The two damping parameters of Eq. 18, from measured decays.

import { clamp } from '../../dsp/math';
import { LN_1000 } from '../../plate/damping';
import { plateModes } from '../../plate/modes';
import type { Solutions } from '../../plate/ritz/solutions';
import { PLATE_PARAMETERS } from '../../scene/parameters';
import type { FittedPlate } from './plate';

export interface Decay {
  /** The mode's place among the plate's modes. */
  rank: number;
  t60: number;
}

const METALLICITIES = Array.from({ length: 51 }, (_, i) => i / 50);
/** Settles a tie in favour of the metallicity that the plate came with. */
const RELUCTANCE = 0.02;

/**
 * Minimises the absolute errors of log T60, so that one mode that the support chokes does not drag the
 * others along. Such a minimum meets one decay exactly or lies on a bound, so these are all tried.
 */
export function fitDamping(plate: FittedPlate, decays: Decay[], solutions: Solutions) {
  // Eq. 18 is linear in the metallicity.
  const [glassy, metallic] = [0, 1].map((metallicity) => {
    const material = { ...plate.material, metallicity };
    const { modes } = plateModes({ ...plate, material, viscousDamping: 0 }, solutions);
    return decays.map(({ rank }) => modes[rank].decayRate);
  });
  const measured = decays.map(({ t60 }) => LN_1000 / t60);
  const most = PLATE_PARAMETERS.viscousDamping.limits[1];

  let best = { metallicity: 0, viscousDamping: 0, cost: Infinity };
  for (const metallicity of METALLICITIES) {
    const own = glassy.map((rate, i) => rate + metallicity * (metallic[i] - rate));
    for (const missing of [0, ...measured.map((rate, i) => rate - own[i])]) {
      const viscousDamping = clamp(missing, 0, most);
      const cost = measured.reduce(
        (sum, rate, i) => sum + Math.abs(Math.log((own[i] + viscousDamping) / rate)),
        RELUCTANCE * Math.abs(metallicity - plate.material.metallicity),
      );
      if (cost < best.cost) best = { metallicity, viscousDamping, cost };
    }
  }
  return best;
}
