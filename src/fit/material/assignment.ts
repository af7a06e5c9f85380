// Which peak is which mode, and how probable that is. Pitches are in cents, ascending.

/** For each peak the rank of its mode, or `STRAY`. */
export type Assignment = number[];

/** A peak that is no mode of the plate: hum, the support, the room. */
export const STRAY = -1;

/** Each further stray peak is this much less probable. */
const STRAY_ODDS = 0.3;
/** Stray peaks fall anywhere in about four octaves. */
const STRAY_RANGE = 5000;

export const pitchOf = (frequency: number) => 1200 * Math.log2(frequency);

const LOG_FACTORIALS = [0];
function logFactorial(n: number): number {
  for (let i = LOG_FACTORIALS.length; i <= n; i++) {
    LOG_FACTORIALS[i] = LOG_FACTORIALS[i - 1] + Math.log(i);
  }
  return LOG_FACTORIALS[n];
}

/** Working memory for `assign`. A caller that assigns thousands of times reuses one. */
export const scratchFor = (peaks: number[], modes: ArrayLike<number>) =>
  new Float64Array((peaks.length + 1) * (modes.length + 1));

/**
 * The likeliest pairs if errors have the deviation `scatter`. No mode is used twice, and on a line
 * the best pairs never cross, so this is an alignment of two sequences.
 */
export function assign(
  peaks: number[],
  modes: ArrayLike<number>,
  scatter: number,
  gains = scratchFor(peaks, modes),
): Assignment {
  // The squared error at which a peak is as likely to be stray.
  const reach =
    2 * scatter ** 2 * Math.log(STRAY_RANGE / (STRAY_ODDS * scatter * Math.sqrt(2 * Math.PI)));
  const highest = peaks[peaks.length - 1] + Math.sqrt(reach);
  let count = 0;
  while (count < modes.length && modes[count] < highest) count++;

  const row = count + 1;
  gains.fill(0, 0, row);
  for (let i = 0; i < peaks.length; i++) {
    let best = (gains[(i + 1) * row] = 0);
    for (let j = 0, at = i * row; j < count; j++, at++) {
      const error = peaks[i] - modes[j];
      const paired = gains[at] + reach - error * error;
      if (paired > best) best = paired;
      if (gains[at + 1] > best) best = gains[at + 1];
      gains[at + row + 1] = best;
    }
  }

  const ranks = peaks.map(() => STRAY);
  for (let i = peaks.length, j = count; i > 0 && j > 0;) {
    const at = i * row + j;
    if (gains[at] === gains[at - 1]) j--;
    else if (gains[at] === gains[at - row]) i--;
    else ranks[--i] = --j;
  }
  return ranks;
}

export const pairCount = (ranks: Assignment) => ranks.filter((rank) => rank !== STRAY).length;

/** The log density of so many peaks at random pitches. */
export const logChance = (count: number) => logFactorial(count) - count * Math.log(STRAY_RANGE);

/**
 * The log probability that just these modes were heard and these peaks are stray. The share of modes
 * that a tap shows is unknown and integrated out. A plate that is too soft has a mode near every
 * peak, and pays here for all the others that nobody heard.
 */
export function logPattern(ranks: Assignment): number {
  let [heard, modes] = [0, 0];
  for (const rank of ranks) {
    if (rank === STRAY) continue;
    heard++;
    modes = rank + 1;
  }
  const strays = ranks.length - heard;
  const detection = logFactorial(heard + 1) + logFactorial(modes - heard) - logFactorial(modes + 2);
  return detection + logChance(strays) + strays * Math.log(STRAY_ODDS);
}
