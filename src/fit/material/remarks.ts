// What a user must know before trusting a fit.

import { formatNumber } from '../../formats/parameter';
import { logChance, pairCount } from './assignment';
import { sparePairs } from './constants';
import type { FittedPeak, MaterialFit } from './fit';
import { likeliestPreset } from './plate';
import type { Problem, Reading } from './reading';
import type { Specimen } from './specimen';

export interface Remark {
  topic: 'few' | 'poor' | 'ambiguous' | 'undetermined' | 'implausible' | 'poisson' | 'damping';
  text: string;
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
