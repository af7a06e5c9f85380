// How often the fit meets its target, over TAP_SEEDS random taps of each family.

import { expect, test } from 'vitest';
import { TAU } from '../dsp/math';
import { randomModes, score, tapOf } from '../testing/taps';
import { fitTap } from './fitTap';
import { refine } from './refine';

const SEEDS = Number(process.env.TAP_SEEDS ?? 100);
const LN_1000 = Math.log(1000);

const FAMILIES = {
  'T60 falls from 4 to 0.05 s over 100 Hz to 12 kHz': {},
  'any T60 from 0.2 to 2 s, 200 Hz to 8 kHz': { falling: false, band: [200, 8000], t60s: [0.2, 2] },
  'any T60 from 0.05 to 4 s, 100 Hz to 12 kHz': { falling: false },
};

/** Least squares started from the truth: what the noise leaves for any method to find. */
function bestPossible(truth, samples, sampleRate) {
  const start = truth.map(({ frequency, t60, gain, phase }) => ({
    omega: (TAU * frequency) / sampleRate,
    decay: LN_1000 / (t60 * sampleRate),
    re: gain * Math.cos(phase),
    im: gain * Math.sin(phase),
  }));
  const excerpt = { sampleRate, samples: Float64Array.from(samples), clipped: [] };
  return refine(excerpt, start, 20).ringings.map(({ omega, decay }) => ({
    frequency: (omega * sampleRate) / TAU,
    t60: LN_1000 / (decay * sampleRate),
  }));
}

const passes = ({ matched, invented }) => Number(matched >= 18 && invented <= 2);

test.each(Object.entries(FAMILIES))(
  '%s',
  (name, family) => {
    let [passed, possible] = [0, 0];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const truth = randomModes(seed, { ...family, spread: 20 + (seed % 11) });
      const sampleRate = seed % 2 ? 48_000 : 44_100;
      const samples = tapOf(truth, { sampleRate, seed, seconds: [0.5, 1, 2][seed % 3] });
      const result = score(fitTap({ sampleRate, channels: [samples] }).modes, truth);
      // A tap that the fit has met was possible, so only the others need the costly comparison.
      const best = passes(result) ? result : score(bestPossible(truth, samples, sampleRate), truth);
      if (!passes(result)) console.log(`seed ${seed}:`, result, 'from the truth:', best);
      passed += passes(result);
      possible += passes(best);
    }
    console.log(`${name}: ${passed} of ${SEEDS} pass, and ${possible} could`);
    expect(passed).toBeGreaterThanOrEqual(0.85 * possible);
  },
  3_600_000,
);
