// The exact binomial test, with the confidence interval of Clopper and Pearson.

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

const total = (masses: Float64Array) =>
  Math.min(
    1,
    masses.reduce((sum, mass) => sum + mass, 0),
  );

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
