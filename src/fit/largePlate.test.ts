import { expect, test } from 'vitest';
import { cents, seededRandom, TAU } from '../dsp/math';
import { meanPower, peakOf } from '../dsp/spectrum';
import { readWav } from '../formats/wav';
import { recording } from '../testing/recordings';
import { gaussian, randomModes, score, sheetModes, tapOf } from '../testing/taps';
import { chooseTap } from './chooseTap';
import { fitTap, resynthesise } from './fitTap';

const sampleRate = 8000;
const mono = (samples) => ({ sampleRate, channels: [samples] });
const recorded = (modes, at = [0.3]) =>
  mono(tapOf(modes, { sampleRate, seconds: 2.5, at, noise: -70 }));

/** Four long modes between 4 and 19 Hz, which beat. */
function slowModes(seed) {
  const random = seededRandom(seed);
  return [0, 1, 2, 3].map(() => ({
    frequency: 4 + 15 * random(),
    t60: 4 + 8 * random(),
    gain: 0.1 + 0.1 * random(),
    phase: TAU / 4,
  }));
}

const weakModes = (seed) =>
  randomModes(seed, { band: [25, 900], t60s: [0.5, 3], spread: 10 })
    .slice(1, 7)
    .map((mode) => ({ ...mode, gain: mode.gain / 20 }));

test.each([[[0]], [[0.3]], [[0.3, 1.5]]])('beats are no taps, with taps at %j s', (at) => {
  for (let seed = 1; seed <= 20; seed++) {
    const { count, time } = chooseTap(recorded([...slowModes(seed), ...weakModes(seed)], at));
    expect(count, `seed ${seed}`).toBe(at.length);
    expect(Math.min(...at.map((start) => Math.abs(time - start)))).toBeLessThan(0.005);
  }
});

test.each([1, 2, 3])('modes 30 dB under those too low to hear are found: seed %i', (seed) => {
  const truth = weakModes(seed);
  const { modes, samples, remarks } = fitTap(recorded([...slowModes(seed), ...truth]));
  expect(score(modes, truth)).toEqual({ matched: 6, invented: 0 });
  expect(remarks).toEqual([expect.stringMatching(/below 20 Hz/)]);
  // The recording that is compared with the resynthesis has lost the slow modes too.
  const rest = resynthesise(modes, sampleRate, samples.length).map((x, n) => x - samples[n]);
  expect(meanPower(rest) / meanPower(samples)).toBeLessThan(0.02);
});

test.each([
  [1, { lowest: 2.5, slope: 1, t60: 12 }],
  [2, { lowest: 5, slope: 2, t60: 6 }],
  [3, { lowest: 9, slope: 0.5, t60: 3 }],
])('a sheet gives 8 of its 10 strongest audible modes: seed %i, %j', (seed, sheet) => {
  const truth = sheetModes(seed, { ...sheet, highest: 300 });
  const { modes } = fitTap(recorded(truth));
  const isNear = (a, b) => Math.abs(cents(a.frequency, b.frequency)) < 10;
  const strongest = truth
    .filter(({ frequency }) => frequency >= 20)
    .sort((a, b) => b.gain - a.gain)
    .slice(0, 10);
  const found = strongest.filter((mode) =>
    modes.some((fitted) => isNear(fitted, mode) && Math.abs(fitted.t60 / mode.t60 - 1) < 0.2),
  );
  expect(found.length).toBeGreaterThanOrEqual(8);
  expect(
    modes.filter((fitted) => !truth.some((mode) => isNear(fitted, mode))).length,
  ).toBeLessThanOrEqual(0.05 * modes.length);
  expect(modes.length).toBeLessThanOrEqual(80);
});

test('a sheet whose modes overlap, with T60s of 1 to 6 s, rings about that long', () => {
  const { modes, remarks } = fitTap(readWav(recording('large-sheet.wav')));
  expect(modes[0].frequency).toBeGreaterThanOrEqual(20);
  expect(modes[0].frequency).toBeLessThan(25);
  const t60s = modes.map(({ t60 }) => t60);
  expect(Math.min(...t60s)).toBeGreaterThan(0.5);
  expect(t60s.filter((t60) => t60 > 1 && t60 < 7).length / t60s.length).toBeGreaterThan(0.8);
  expect(remarks.join()).not.toMatch(/taps/);
});

test('slow modes alone are refused for what they are', () => {
  expect(() => fitTap(recorded(slowModes(1)))).toThrow(/below 20 Hz/);
});

test.each([1, 2, 3, 4, 5, 6])('the rumble of wind gives no modes: seed %i', (seed) => {
  const random = seededRandom(seed);
  let [fast, slow] = [0, 0];
  const rumble = new Float32Array(2.5 * sampleRate).map(
    () => (slow = 0.995 * slow + (fast = 0.998 * fast + gaussian(random))),
  );
  const scale = 0.1 / peakOf(rumble);
  const inWind = (modes) => mono(recorded(modes).channels[0].map((x, n) => x + scale * rumble[n]));
  expect(() => fitTap(inWind([]))).toThrow(/Nothing rings|thud|only hum|nothing rings/);
  const truth = randomModes(seed, { band: [200, 3000], t60s: [0.5, 2], spread: 6 }).slice(1, 5);
  expect(score(fitTap(inWind(truth)).modes, truth)).toEqual({ matched: 4, invented: 0 });
});
