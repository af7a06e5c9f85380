import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cents, clamp, seededRandom, TAU } from '../dsp/math';
import { peakOf } from '../dsp/spectrum';
import { readWav } from '../formats/wav';
import { recording } from '../testing/recordings';
import { needSharedData, SHARED_DATA } from '../testing/shared';
import { gaussian, randomModes, score, scrapedKnock, tapOf } from '../testing/taps';
import { fitTap, resynthesise } from './fitTap';

const RATE = 48_000;
const SLOW = { timeout: 60_000 };
const fit = (...channels) => fitTap({ sampleRate: RATE, channels });
const MODES = randomModes(100, { band: [200, 8000], t60s: [0.1, 1.5], spread: 20 });

function expectFound({ modes }, truth = MODES) {
  const { matched, invented } = score(modes, truth);
  expect(matched).toBeGreaterThanOrEqual(18);
  expect(invented).toBeLessThanOrEqual(2);
}

const hum = (mains) => (n) =>
  [1, 2, 3, 5, 7].reduce(
    (sum, k) => sum + (0.03 / k) * Math.sin((TAU * k * mains * n) / RATE + k),
    0,
  );

function noise(seed, memory = 0) {
  const random = seededRandom(seed);
  let last = 0;
  return new Float32Array(RATE).map(() => (last = 0.01 * gaussian(random) + memory * last));
}

describe('20 modes in noise 50 dB below the peak', SLOW, () => {
  test.each([
    [1, 48_000, 0.5],
    [2, 44_100, 1],
    [3, 48_000, 2],
  ])('seed %i at %i Hz, cut after %f s', (seed, sampleRate, seconds) => {
    const truth = randomModes(seed);
    const channels = [tapOf(truth, { sampleRate, seconds, seed })];
    expectFound(fitTap({ sampleRate, channels }), truth);
  });

  test('gains are amplitudes at the tap, and the resynthesis leaves only the noise', () => {
    const { modes, samples } = fit(tapOf(MODES, { at: [0.2] }));
    for (const { frequency, gain } of MODES) {
      const found = modes.find((mode) => Math.abs(cents(mode.frequency, frequency)) < 2);
      expect(found.gain / gain).toBeCloseTo(1, 1);
    }
    const rest = resynthesise(modes, RATE, samples.length).map((x, n) => x - samples[n]);
    expect(peakOf(rest) / peakOf(samples)).toBeLessThan(0.02);
  });

  test('of several overlapping taps, the one with room to ring is used', () => {
    const result = fit(tapOf(MODES, { at: [0.2, 0.5, 1.3], seconds: 1.6 }));
    expectFound(result);
    expect(result.remarks).toEqual(['Of 3 taps, the clearest was used, at 0.50 s.']);
  });

  test('stereo in opposite polarity, with an offset', () => {
    const left = tapOf(MODES, { seconds: 0.7 }).map((x) => x + 0.2);
    const result = fit(
      left,
      tapOf(MODES, { seconds: 0.7, seed: 2 }).map((x) => -x),
    );
    expectFound(result);
    expect(result.remarks.join()).toMatch(/cancel.*channel 2 was inverted/);
  });

  test.each([
    [50.03, 0.3],
    [59.98, 0],
  ])('hum at %f Hz is left out, with %f s before the tap', (mains, lead) => {
    const result = fit(tapOf(MODES, { at: [lead] }).map((x, n) => x + hum(mains)(n)));
    expectFound(result);
    expect(score(result.modes, MODES).invented).toBe(0);
  });

  test('the click of the contact is not listed as modes', () => {
    const click = noise(6).map((x, n) => 30 * x * Math.exp(-n / 50));
    expectFound(fit(tapOf(MODES, { seconds: 0.5 }).map((x, n) => x + click[n])));
  });

  test('clipped at a third of its peak', () => {
    const tap = tapOf(MODES, { seconds: 0.7 });
    const limit = peakOf(tap) / 3;
    const result = fit(tap.map((x) => clamp(x, -limit, limit)));
    expectFound(result);
    expect(result.remarks.join()).toMatch(/clipped.*gains are lowered/);
    expect(peakOf(resynthesise(result.modes, RATE, RATE)) / limit).toBeLessThan(1.55);
  });
});

describe('a striker that scrapes', SLOW, () => {
  function expectNearRecording({ modes, sampleRate, remarks }) {
    const peak = peakOf(resynthesise(modes, sampleRate, sampleRate / 4));
    expect(peak).toBeGreaterThan(0.25);
    expect(Math.max(peak, ...modes.map(({ gain }) => gain))).toBeLessThan(0.6);
    expect(remarks.join()).toMatch(/scrape or bounce/);
  }

  test.each([
    [8, 0.005],
    [3, 0.008],
    [22, 0.015],
  ])('gives the true modes at the recording’s level: seed %i, for %f s', (seed, contact) => {
    const { modes: truth, samples } = scrapedKnock(seed, contact);
    const result = fitTap({ sampleRate: 44_100, channels: [samples] });
    expectNearRecording(result);
    const isTrue = (mode) =>
      truth.some(({ frequency }) => Math.abs(cents(mode.frequency, frequency)) < 10);
    expect(result.modes.length).toBeGreaterThanOrEqual(6);
    expect(result.modes.filter((mode) => !isTrue(mode))).toEqual([]);
  });

  test('on a knock of many short modes', () => {
    expectNearRecording(fitTap(readWav(recording('scraped-knock.wav'))));
  });
});

describe('no model is made up', SLOW, () => {
  test.each([
    ['silence', () => new Float32Array(RATE), /silent/],
    ['an offset', () => new Float32Array(RATE).fill(0.3), /silent/],
    ['no samples', () => new Float32Array(0), /too short/],
    ['white noise', () => noise(1), /Nothing rings/],
    ['rumble', () => noise(2, 0.995), /Nothing rings/],
    ['noise after silence', () => noise(3).fill(0, 0, 9000), /Nothing rings/],
    ['fading noise', () => noise(4).map((x, n) => x * Math.exp(-n / 3000)), /Nothing rings/],
    ['hum', () => noise(5).map((x, n) => x / 10 + hum(50)(n)), /only hum/],
    ['clean hum', () => new Float32Array(RATE).map((_, n) => hum(60)(n)), /only hum/],
  ])('from %s', (_, make, message) => expect(() => fit(make())).toThrow(message));
});

test('the copper plate has the strong peaks that its authors list', SLOW, (context) => {
  needSharedData(context);
  const { modes } = fitTap(
    readWav(readFileSync(`${SHARED_DATA}recordings/copper-plate-H1ACC1.wav`)),
  );
  for (const listed of [73, 430, 518, 617, 909]) {
    const nearest = Math.min(...modes.map(({ frequency }) => Math.abs(frequency / listed - 1)));
    expect(nearest, `${listed} Hz`).toBeLessThan(0.01);
  }
});
