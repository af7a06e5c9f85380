import { expect, test } from 'vitest';
import { db, peak, sine } from '../testing/signals';
import { resample } from './resample';

/** Leaves out the ends, where the signal starts and stops abruptly. */
const middle = (signal) => signal.subarray(2000, -2000);

test.each([
  [8000, 3500],
  [44_100, 100],
  [44_100, 19_500],
  [47_999, 1000],
  [96_000, 21_000],
  [192_000, 5000],
])('a sine sampled at %i Hz keeps its level and phase at %i Hz', (rate, frequency) => {
  const output = resample(sine(frequency, 0.25, 1, rate), rate, 48_000);
  const error = sine(frequency, 0.25).map((x, i) => x - output[i]);
  expect(db(peak(middle(error)))).toBeLessThan(-90);
});

test.each([24_100, 30_000, 47_000])('%i Hz leaves no alias at 48 kHz', (frequency) => {
  const output = resample(sine(frequency, 0.25, 1, 96_000), 96_000, 48_000);
  expect(db(peak(middle(output)))).toBeLessThan(-90);
});

test('the duration is kept', () => {
  expect(resample(new Float32Array(441), 44_100, 48_000)).toHaveLength(480);
  expect(resample(new Float32Array(0), 44_100, 48_000)).toHaveLength(0);
});

test('equal rates change nothing', () => {
  const signal = sine(23_900, 0.01);
  expect(resample(signal, 48_000, 48_000)).toEqual(signal);
});
