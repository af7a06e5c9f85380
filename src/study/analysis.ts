// Scores, by participant and by factor. Practice never counts towards the main trials.

import { levelsOf, rightAnswer } from './design';
import type { Response, Run } from './run';
import type { Study } from './schema';

/** The exact binomial test, with the confidence interval of Clopper and Pearson. */
export interface BinomialTest {
  successes: number;
  trials: number;
  /** The probability of every outcome that is no likelier than this one. */
  pTwoSided: number;
  /** The probability of this many successes or more. */
  pGreater: number;
  /** Two-sided, at 95 %, for the probability of success. */
  interval: [low: number, high: number];
}

const ALPHA = 0.05;
/** Outcomes that are equally likely may differ by rounding. */
const TIE = 1 + 1e-7;
const BISECTIONS = 45;

/** The probabilities of 0 to n successes. Logarithms keep a large n from overflowing. */
function distribution(n: number, p: number): Float64Array {
  const [logHit, logMiss] = [Math.log(p), Math.log1p(-p)];
  const masses = new Float64Array(n + 1);
  let logWays = 0;
  for (let k = 0; k <= n; k++) {
    masses[k] = Math.exp(logWays + k * logHit + (n - k) * logMiss);
    logWays += Math.log((n - k) / (k + 1));
  }
  return masses;
}

const sum = (masses: Float64Array) => masses.reduce((a, b) => a + b, 0);
const total = (masses: Float64Array) => Math.min(1, sum(masses));

/** The p at which k or more successes have the probability α/2. */
function lowerBound(k: number, n: number): number {
  if (k === 0) return 0;
  let [low, high] = [0, 1];
  for (let i = 0; i < BISECTIONS; i++) {
    const p = (low + high) / 2;
    if (total(distribution(n, p).subarray(k)) < ALPHA / 2) low = p;
    else high = p;
  }
  return (low + high) / 2;
}

/** `chance` lies between 0 and 1, and is neither. */
export function binomialTest(successes: number, trials: number, chance: number): BinomialTest {
  const masses = distribution(trials, chance);
  return {
    successes,
    trials,
    pTwoSided: total(masses.filter((mass) => mass <= masses[successes] * TIE)),
    pGreater: total(masses.subarray(successes)),
    interval: [lowerBound(successes, trials), 1 - lowerBound(trials - successes, trials)],
  };
}

export interface Score {
  name: string;
  /** How often each answer was given. */
  given: number[];
  /** Of the trials that have a right answer, if there are any. */
  test?: BinomialTest;
}

export interface Analysis {
  overall: Score;
  practice: Score;
  participants: Score[];
  factors: { name: string; levels: Score[] }[];
  /** Counts, by the right answer and then by the answer given. */
  confusion: number[][];
}

export const chanceOf = ({ answers }: Study) => 1 / answers.length;

const countAnswers = ({ answers }: Study, responses: Response[]) =>
  answers.map((_, index) => responses.filter(({ answer }) => answer === index).length);

const mainOf = ({ responses }: Run) => responses.filter(({ practice }) => !practice);

export function analyse(study: Study, runs: Run[]): Analysis {
  const rightFor = ({ condition }: Response) => rightAnswer(study, condition);
  function score(name: string, responses: Response[]): Score {
    const scored = responses.filter((response) => rightFor(response) !== undefined);
    const right = scored.filter((response) => response.answer === rightFor(response));
    const test = scored.length
      ? binomialTest(right.length, scored.length, chanceOf(study))
      : undefined;
    return { name, given: countAnswers(study, responses), test };
  }

  const main = runs.flatMap(mainOf);
  const practice = runs.flatMap(({ responses }) => responses.filter((r) => r.practice));
  return {
    overall: score('All', main),
    practice: score('Practice', practice),
    participants: runs.map((run) => score(run.participant, mainOf(run))),
    factors: study.factors.map(({ name, levels }, factor) => ({
      name,
      levels: levels.map((level) => {
        const own = main.filter(({ condition }) => levelsOf(study, condition)[factor] === level);
        return score(level.name, own);
      }),
    })),
    confusion: study.answers.map((_, right) => {
      const own = main.filter((response) => rightFor(response) === right);
      return countAnswers(study, own);
    }),
  };
}
