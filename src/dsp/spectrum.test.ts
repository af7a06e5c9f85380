import { expect, test } from 'vitest';
import { fft, inverseFft, powerOf } from './fft';
import { seededRandom } from './math';
import { bandPowers, minimumPhase } from './spectrum';

test.each([32, 64])('a transform of size %i matches the definition, and inverts', (size) => {
  const random = seededRandom(size);
  const samples = Array.from({ length: size }, () => random() - 0.5);
  const spectrum = fft(samples, size);
  spectrum.re.forEach((re, k) => {
    const sum = (wave) =>
      samples.reduce((s, x, i) => s + x * wave((-2 * Math.PI * k * i) / size), 0);
    expect(re).toBeCloseTo(sum(Math.cos), 10);
    expect(spectrum.im[k]).toBeCloseTo(sum(Math.sin), 10);
  });
  inverseFft(spectrum).forEach((x, i) => expect(x).toBeCloseTo(samples[i], 10));
});

test('minimum phase mirrors a zero into the unit circle', () => {
  const taps = inverseFft(minimumPhase(powerOf(fft([0, 0, 0.5, 1], 256)).map(Math.sqrt)));
  taps.forEach((tap, i) => expect(tap).toBeCloseTo([1, 0.5][i] ?? 0, 8));
});

test('a band spreads a line over its own width', () => {
  const power = new Float64Array(1025);
  power[400] = 1;
  const [at, beside] = bandPowers(power, [400, 600], 1);
  expect(at).toBeCloseTo(1 / (400 * (Math.SQRT2 - Math.SQRT1_2)), 10);
  expect(beside).toBe(0);
});
