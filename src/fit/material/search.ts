// The global search: a grid over the shape of the spectrum, then local fits from its best points.

import { assign, logPattern, scratchFor, STRAY } from './assignment';
import { anneal, logPrior, pitchIn, type Problem, type Reading } from './reading';
import { nearbyShapes, type Shapes } from './shapes';
import { bracketOf, elasticConstants, type Prior, type Specimen, type Unknowns } from './specimen';

/** Half a step moves no mode by more than about 50 cents. */
const GRID_STEPS = { ratio: 0.12, shear: 0.15, poisson: 0.04 };
/** On the grid, modes are told apart only while they are sparse. */
const GRID_PEAKS = 10;
const GRID_SCATTER = 35;
/** The search tries each of the lowest `peaks` as each of the lowest `modes`, which sets the pitch. */
const ANCHORS = { peaks: 4, modes: 10 };
const STARTS = 300;
const FINALISTS = 6;
/** A reading whose log evidence is this far behind does not catch up with better shapes. */
const HOPELESS = 12;
/** Readings whose moduli all agree within this, as a logarithm, count as one. */
const ALIKE = 0.08;

function spread({ range: [low, high] }: Prior, step: number): number[] {
  const count = Math.ceil((high - low) / step);
  if (count === 0) return [low];
  return Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
}

function gridOf({ specimen, priors: [level, ratio, shear, poisson] }: Problem): Unknowns[] {
  // With a grain, Poisson's ratio moves the modes too little to change their assignment.
  const poissons = specimen.grain === 'none' ? spread(poisson, GRID_STEPS.poisson) : [poisson.mean];
  return spread(ratio, GRID_STEPS.ratio).flatMap((r) =>
    spread(shear, GRID_STEPS.shear).flatMap((s) => poissons.map((nu) => [level.mean, r, s, nu])),
  );
}

function startsOf(problem: Problem, shapes: Shapes): Unknowns[] {
  const peaks = problem.peaks.slice(0, GRID_PEAKS);
  const starts: { unknowns: Unknowns; score: number }[] = [];
  for (const point of gridOf(problem)) {
    const bracket = bracketOf(problem.specimen, point);
    const modes = Float64Array.from(shapes(bracket.k), (shape) => pitchIn(bracket, shape)).sort();
    const scratch = scratchFor(peaks, modes);
    // Anchors that lead to the same assignment are the same start.
    const tried: number[][] = [];
    for (let peak = 0; peak < Math.min(ANCHORS.peaks, peaks.length); peak++) {
      for (let mode = 0; mode < ANCHORS.modes; mode++) {
        if (tried.some((ranks) => ranks[peak] === mode)) continue;
        const shift = peaks[peak] - modes[mode];
        const moved = peaks.map((pitch) => pitch - shift);
        const ranks = assign(moved, modes, GRID_SCATTER, scratch);
        tried.push(ranks);
        let [count, sum, squares] = [0, 0, 0];
        ranks.forEach((rank, i) => {
          if (rank === STRAY) return;
          count++;
          sum += moved[i] - modes[rank];
          squares += (moved[i] - modes[rank]) ** 2;
        });
        // Twice the modulus is 600 cents.
        const unknowns = point.with(0, point[0] + ((shift + sum / count) * Math.LN2) / 600);
        const misfit =
          (squares - sum ** 2 / count) / (2 * GRID_SCATTER ** 2) +
          count * Math.log(GRID_SCATTER * Math.sqrt(2 * Math.PI));
        const score = logPattern(ranks) + logPrior(problem.priors, unknowns) - misfit;
        starts.push({ unknowns, score });
      }
    }
  }
  return starts
    .sort((a, b) => b.score - a.score)
    .slice(0, STARTS)
    .map(({ unknowns }) => unknowns);
}

/** The best first, without those that are like a better one. */
function distinct(specimen: Specimen, readings: Reading[]): Reading[] {
  const alike = (one: Reading, other: Reading) => {
    const [a, b] = [one, other].map(({ unknowns }) => elasticConstants(specimen, unknowns));
    return (['youngsModulusX', 'youngsModulusY', 'shearModulus'] as const).every(
      (key) => Math.abs(Math.log(a[key] / b[key])) < ALIKE,
    );
  };
  const kept: Reading[] = [];
  for (const reading of readings.toSorted((a, b) => b.evidence - a.evidence)) {
    if (kept.length === FINALISTS) break;
    if (kept.length > 0 && reading.evidence < kept[0].evidence - HOPELESS) break;
    if (!kept.some((better) => alike(better, reading))) kept.push(reading);
  }
  return kept;
}

/** Solves the plate of a reading, and fits again with those shapes. */
export function refine(problem: Problem, { unknowns, scatter }: Reading, solve: Shapes): Reading {
  const shapes = solve(bracketOf(problem.specimen, unknowns).k);
  return anneal(problem, unknowns, () => shapes, 2 * scatter);
}

/** The readings that deserve a look, the most probable first. */
export function searchReadings(problem: Problem): Reading[] {
  const shapes = nearbyShapes(problem.model);
  const rough = startsOf(problem, shapes).map((start) => anneal(problem, start, shapes));
  const finalists = distinct(problem.specimen, rough);
  return distinct(
    problem.specimen,
    finalists.map((reading) => refine(problem, reading, problem.model.quick)),
  );
}
