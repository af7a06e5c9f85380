// A physical plate from measured modes.

import { cents } from '../../dsp/math';
import { InputError } from '../../formats/errors';
import { formatValue, formatWithUnit } from '../../formats/parameter';
import { plateModes } from '../../plate/modes';
import { shapeProblem } from '../../plate/shape';
import { Solutions } from '../../plate/solutions';
import { plateSolver } from '../../plate/solver';
import { MATERIAL_PARAMETERS, PLATE_PARAMETERS } from '../../scene/parameters';
import { assign, pitchOf, STRAY } from './assignment';
import { fitDamping, plateOf } from './plate';
import type { Problem } from './reading';
import { constantsOf, remarksOn, type FittedPeak, type MaterialFit } from './result';
import { refine, searchReadings } from './search';
import { modelOf } from './shapes';
import { priorsOf, type Peak, type Specimen } from './specimen';

/** Higher modes crowd together and are harder to model, so they are compared but not fitted. */
const FITTED_PEAKS = 20;
/** A reading is offered if it is at least a twentieth as probable as the best. */
const RIVAL = Math.log(20);
/** The peaks decide Poisson's ratio if they leave it less room than this. */
const DECIDED_POISSON = 0.03;

export interface FitRequest {
  specimen: Specimen;
  peaks: Peak[];
  /** Which of the result's `readings` to work out. The first, if there is no such one. */
  reading?: number;
}

function check({ specimen, peaks }: FitRequest): void {
  const parameters = { ...PLATE_PARAMETERS, ...MATERIAL_PARAMETERS };
  for (const key of ['length', 'width', 'thickness', 'density', 'poisson'] as const) {
    const parameter = parameters[key];
    const [low, high] = parameter.limits;
    if (specimen[key] >= low && specimen[key] <= high) continue;
    throw new InputError(
      `${parameter.label} comes to ${formatWithUnit(parameter, specimen[key])}, but must be from ` +
        `${formatValue(parameter, low)} to ${formatWithUnit(parameter, high)}.`,
    );
  }
  if (specimen.thickness >= Math.min(specimen.length, specimen.width)) {
    throw new InputError('A plate must be thinner than it is long and wide.');
  }
  const flaw = shapeProblem(specimen);
  if (flaw)
    throw new InputError(
      `The plate’s ${flaw.path[0] === 'holes' ? 'hole' : 'outline'} ${flaw.message}.`,
    );
  if (peaks.length === 0) throw new InputError('There are no frequencies to fit.');
  const positive = (value: number) => value > 0 && value < Infinity;
  if (!peaks.every(({ frequency, t60 = 1 }) => positive(frequency) && t60 > 0)) {
    throw new InputError('Frequencies and decay times must be above zero.');
  }
}

function readingsOf(specimen: Specimen, peaks: number[]) {
  const problem: Problem = {
    specimen,
    model: modelOf(specimen),
    priors: priorsOf(specimen),
    peaks,
  };
  const found = searchReadings(problem);
  if (specimen.fitPoisson && found[0].covariance().get(3, 3) > DECIDED_POISSON ** 2) {
    return readingsOf({ ...specimen, fitPoisson: false }, peaks);
  }
  return { problem, rivals: found.filter(({ evidence }) => evidence > found[0].evidence - RIVAL) };
}

export function fitMaterial(
  request: FitRequest,
  solutions = new Solutions(plateSolver()),
): MaterialFit {
  check(request);
  const sorted = request.peaks.toSorted((a, b) => a.frequency - b.frequency);
  const pitches = sorted.map(({ frequency }) => pitchOf(frequency));
  const { problem, rivals } = readingsOf(request.specimen, pitches.slice(0, FITTED_PEAKS));
  const chosen = request.reading && rivals[request.reading] ? request.reading : 0;
  const reading = refine(problem, rivals[chosen], problem.model.exact);

  const plate = plateOf(problem.specimen, reading.unknowns);
  const taken = Math.max(...reading.ranks) + 1;
  const higher = plateModes(plate, solutions).modes.map(({ frequency }) => pitchOf(frequency));
  const ranks = reading.ranks.concat(
    assign(pitches.slice(FITTED_PEAKS), higher.slice(taken), reading.scatter).map((rank) =>
      rank === STRAY ? STRAY : rank + taken,
    ),
  );

  const decays = sorted
    .slice(0, FITTED_PEAKS)
    .flatMap(({ t60 = Infinity }, i) =>
      t60 === Infinity || ranks[i] === STRAY ? [] : { rank: ranks[i], t60 },
    );
  if (decays.length > 0) {
    const { metallicity, viscousDamping } = fitDamping(plate, decays, solutions);
    plate.material.metallicity = metallicity;
    plate.viscousDamping = Number(viscousDamping.toPrecision(4));
  }

  const { modes } = plateModes(plate, solutions);
  const peaks = sorted.map(({ frequency: measured, t60: decay }, i): FittedPeak => {
    const peak = { frequency: measured, t60: decay, fitted: i < FITTED_PEAKS };
    if (ranks[i] === STRAY) return peak;
    const { m, n, frequency, t60 } = modes[ranks[i]];
    return {
      ...peak,
      mode: { rank: ranks[i], m, n, frequency, t60, error: cents(frequency, measured) },
    };
  });
  const errors = peaks.flatMap(({ fitted, mode }) => (fitted && mode ? mode.error : []));
  const readings = rivals.with(chosen, reading).map((one) => constantsOf(problem, one));
  const fit = {
    plate,
    constants: readings[chosen],
    peaks,
    error: Math.hypot(...errors) / Math.sqrt(errors.length || 1),
    readings,
    reading: chosen,
  };
  return { ...fit, remarks: remarksOn(fit, request.specimen, problem, reading) };
}
