// The elastic constants of a reading, with how well the peaks determine each.

import { Matrix } from 'ml-matrix';
import { pairCount } from './assignment';
import { plateOf } from './plate';
import type { Problem, Reading } from './reading';
import { isFree } from './specimen';

export interface Constant {
  symbol: 'E' | 'Ex' | 'Ey' | 'G' | 'ν';
  /** Moduli are in Pa. */
  value: number;
  /** One standard deviation: relative for a modulus, absolute for ν. Absent if there is no telling. */
  deviation?: number;
  determined: boolean;
}

/** A modulus with more relative deviation than this is mostly the prior's guess. */
const UNDETERMINED = 0.2;

/** The pairs beyond those that any constants could meet. */
export const sparePairs = ({ priors }: Problem, { ranks }: Reading) =>
  pairCount(ranks) - priors.filter(isFree).length;

export function constantsOf(problem: Problem, reading: Reading): Constant[] {
  const { specimen } = problem;
  const { material } = plateOf(specimen, reading.unknowns);
  const covariance = reading.covariance();
  // Without a spare pair, nothing shows how large the errors are.
  const checked = sparePairs(problem, reading) > 0;
  const constant = (symbol: Constant['symbol'], value: number, slopes: number[]): Constant => {
    const row = Matrix.rowVector(slopes);
    const deviation = Math.sqrt(row.mmul(covariance).dot(row));
    const determined = deviation < UNDETERMINED;
    return { symbol, value, determined, ...(checked && determined && { deviation }) };
  };
  const moduli =
    material.shearModulus === undefined
      ? [constant('E', material.youngsModulusX, [1, 0, 0, 0])]
      : [
          constant('Ex', material.youngsModulusX, [1, 0.5, 0, 0]),
          constant('Ey', material.youngsModulusY, [1, -0.5, 0, 0]),
          constant('G', material.shearModulus, [1, 0, 1, 0]),
        ];
  return specimen.fitPoisson ? [...moduli, constant('ν', material.poisson, [0, 0, 0, 1])] : moduli;
}
