// Synthetic taps with known modes, and the score of a fit against them.

import { cents, dbToGain, geometricLerp, seededRandom, TAU } from '../dsp/math';
import { peakOf } from '../dsp/spectrum';

export const gaussian = (random) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(TAU * random());

/**
 * 20 modes at least 2 % apart, but for one pair at 1 %. With `falling`, T60 falls with frequency,
 * give or take a factor of 1.5, as in real objects. Without it, any mode may have any T60.
 */
export function randomModes(
  seed,
  { band = [100, 12_000], t60s = [0.05, 4], spread = 30, falling = true } = {},
) {
  const random = seededRandom(seed);
  const frequencies = [];
  while (frequencies.length < 19) {
    const frequency = geometricLerp(band[0], band[1], random());
    if (frequencies.every((other) => Math.abs(cents(frequency, other)) > 52))
      frequencies.push(frequency);
  }
  frequencies.push(1.01 * frequencies[0]);
  return frequencies.map((frequency) => {
    const height = Math.log(frequency / band[0]) / Math.log(band[1] / band[0]);
    const t60 = falling
      ? geometricLerp(t60s[1] / 1.5, t60s[0] * 1.5, height) * 1.5 ** (2 * random() - 1)
      : geometricLerp(t60s[0], t60s[1], random());
    return { frequency, t60, gain: 0.15 * dbToGain(-spread * random()), phase: TAU * random() };
  });
}

/** The noise's RMS is `noise` dB from the peak. */
export function tapOf(
  modes,
  { sampleRate = 48_000, seconds = 1, at = [0], noise = -50, seed = 1 } = {},
) {
  const signal = new Float32Array(Math.round(seconds * sampleRate));
  for (const start of at) {
    const first = Math.round(start * sampleRate);
    for (const { frequency, t60, gain, phase } of modes) {
      for (let n = first; n < Math.min(signal.length, first + 2 * t60 * sampleRate); n++) {
        const time = (n - first) / sampleRate;
        signal[n] +=
          gain *
          Math.exp((-Math.log(1000) * time) / t60) *
          Math.cos(TAU * frequency * time + phase);
      }
    }
  }
  const random = seededRandom(~seed);
  const level = peakOf(signal) * dbToGain(noise);
  return signal.map((x) => x + level * gaussian(random));
}

/** `matched` within 2 cents and 10 % in T60. `invented` with no true mode of its own within 0.5 %. */
export function score(found, truth) {
  const near = (a, b, limit) => Math.abs(cents(a.frequency, b.frequency)) <= limit;
  const matched = truth.filter((mode) =>
    found.some((fit) => near(fit, mode, 2) && Math.abs(fit.t60 / mode.t60 - 1) <= 0.1),
  );
  const present = truth.filter((mode) => found.some((fit) => near(fit, mode, 8.6)));
  return { matched: matched.length, invented: found.length - present.length };
}

/**
 * A hinged sheet whose lowest mode is at `lowest` Hz, struck and heard at random points. Its modes start
 * from rest, and weaken as frequency to the power of −`slope`, so the strongest cannot be heard.
 */
export function sheetModes(seed, { lowest = 4, highest = 600, slope = 1, t60 = 6 } = {}) {
  const random = seededRandom(seed);
  const aspect = 1.1 + 2 * random();
  const [x0, y0, x1, y1] = [0, 0, 0, 0].map(() => Math.PI * (0.1 + 0.8 * random()));
  const modes = [];
  const frequencyOf = (m, n) => (lowest * (m * m + aspect * n * n)) / (1 + aspect);
  for (let m = 1; frequencyOf(m, 1) < highest; m++) {
    for (let n = 1; frequencyOf(m, n) < highest; n++) {
      const frequency = frequencyOf(m, n);
      const shape = Math.sin(m * x0) * Math.sin(n * y0) * Math.sin(m * x1) * Math.sin(n * y1);
      modes.push({
        frequency,
        t60: t60 / (1 + frequency / 200),
        gain: 0.3 * Math.abs(shape) * (lowest / frequency) ** slope,
        phase: (-Math.sign(shape) * TAU) / 4,
      });
    }
  }
  return modes;
}

/** Short modes, driven for `contact` seconds by a rough force. It peaks at 0.5. */
export function scrapedKnock(seed, contact, sampleRate = 44_100) {
  const random = seededRandom(seed);
  const modes = randomModes(seed, { band: [400, 8000], t60s: [0.015, 0.08], spread: 20 }).slice(
    1,
    9,
  );
  const ringing = tapOf(modes, { sampleRate, seconds: 0.2, noise: -200 });
  const signal = new Float32Array(0.25 * sampleRate);
  for (let n = 0; n < contact * sampleRate; n++) {
    const force = gaussian(random);
    ringing.forEach((x, i) => (signal[Math.round(0.02 * sampleRate) + n + i] += force * x));
  }
  const scale = 0.5 / peakOf(signal);
  return { modes, samples: signal.map((x) => scale * x + 1e-4 * gaussian(random)) };
}
