// What a material fit reports: the elastic constants, how well the peaks determine each, and remarks on
// what a user must know before trusting them.

import { Matrix } from 'ml-matrix';
import { formatNumber } from '../../formats/parameter';
import type { Mode } from '../../plate/modes';
import { logChance, pairCount } from './assignment';
import { likeliestPreset, plateOf, type FittedPlate } from './plate';
import type { Problem, Reading } from './reading';
import { isFree, type Peak, type Specimen } from './specimen';

export interface Constant {
  symbol: 'E' | 'Ex' | 'Ey' | 'G' | 'ν';
  /** Moduli are in Pa. */
  value: number;
  /** One standard deviation: relative for a modulus, absolute for ν. Absent if there is no telling. */
  deviation?: number;
  determined: boolean;
}

export interface Remark {
  topic: 'few' | 'poor' | 'ambiguous' | 'undetermined' | 'implausible' | 'poisson' | 'damping';
  text: string;
}

export interface FittedPeak extends Peak {
  /** False for the high peaks, which are only compared with the result. */
  fitted: boolean;
  /** Absent if the plate has no mode for it. `error` is the model minus the peak, in cents. */
  mode?: Pick<Mode, 'm' | 'n' | 'frequency' | 't60'> & { rank: number; error: number };
}

export interface MaterialFit {
  plate: FittedPlate;
  constants: Constant[];
  peaks: FittedPeak[];
  /** The root mean square of the fitted peaks' errors, in cents. */
  error: number;
  /** The constants of every reading that explains the peaks about as well, and which one this is. */
  readings: Constant[][];
  reading: number;
  remarks: Remark[];
}

/** A modulus with more relative deviation than this is mostly the prior's guess. */
const UNDETERMINED = 0.2;

/** Matched peaks minus unknowns. Without such spare pairs, any peaks can be fitted exactly. */
const sparePairs = ({ priors }: Problem, { ranks }: Reading) =>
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

/** In cents. A real plate on a real support stays below this. */
const POOR_ERROR = 70;
/** √(E/ρ) in m/s, from soft plastics to beryllium. */
const SPEEDS = [500, 14_000];
/** Decay times that differ by less than this factor pass for the same. */
const SAME_DECAY = 1.5;

function dampingRemark(peaks: FittedPeak[], preset: string): string | undefined {
  const ratios = peaks.flatMap(({ t60, mode }) => (t60 && mode ? mode.t60 / t60 : []));
  if (ratios.length === 0) return `Without decay times, the plate is damped like ${preset}.`;
  const missed = ratios.filter((ratio) => ratio > SAME_DECAY || ratio < 1 / SAME_DECAY);
  if (missed.length <= ratios.length / 4) return undefined;
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map((r) => +r.toPrecision(2));
  return (
    `The damping model cannot reach ${missed.length} of the ${ratios.length} decay times: ` +
    `its modes ring ${least === most ? least : `${least} to ${most}`} times as long as measured.`
  );
}

export function remarksOn(
  { plate, constants, peaks, error, readings }: Omit<MaterialFit, 'remarks'>,
  asked: Specimen,
  problem: Problem,
  reading: Reading,
): Remark[] {
  const [paired, count] = [pairCount(reading.ranks), reading.ranks.length];
  const spare = sparePairs(problem, reading);
  const unknowns = paired - spare;
  const needed = 2 * unknowns + 1;
  const byChance = reading.evidence < logChance(count) - Math.log(count);
  const open = constants.filter(({ determined }) => !determined).map(({ symbol }) => symbol);
  const { youngsModulusX, youngsModulusY, density } = plate.material;
  const speed = Math.sqrt(Math.max(youngsModulusX, youngsModulusY) / density);

  const texts: Record<Remark['topic'], string | false | undefined> = {
    few:
      count < needed &&
      `So few frequencies can fit by chance. Give at least ${needed}, and better twice as many.`,
    poor:
      count > unknowns + 1 &&
      (byChance || error > POOR_ERROR || paired < (2 * count) / 3) &&
      'This plate explains the frequencies poorly. Check the size, the edges and the grain.',
    ambiguous:
      readings.length > 1 &&
      'Other constants explain these frequencies about as well. Choose by what you know of the material.',
    undetermined:
      open.length > 0 &&
      `These modes do not determine ${open.join(' or ')}, so the plate has a typical value.`,
    implausible:
      (speed < SPEEDS[0] || speed > SPEEDS[1]) &&
      `Sound would travel at ${formatNumber(speed)} m/s in this material, unlike in any usual one. Check the units.`,
    poisson:
      asked.fitPoisson &&
      !problem.specimen.fitPoisson &&
      `These modes do not decide Poisson’s ratio, so it stays at ${formatNumber(asked.poisson)}.`,
    damping: dampingRemark(
      peaks.filter(({ fitted }) => fitted),
      likeliestPreset(plate.material),
    ),
  };
  return (Object.keys(texts) as Remark['topic'][]).flatMap((topic) => {
    const text = texts[topic];
    return text ? { topic, text } : [];
  });
}
