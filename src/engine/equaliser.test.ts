import { expect, test } from 'vitest';
import { filterMode, TestBank } from '../testing/bank';
import { difference, noise, peak } from '../testing/signals';

const input = noise(6000, 0.1);
const bank = () => new TestBank([filterMode(700, 0.004), filterMode(5000, 0.001)]);

const convolve = (signal, taps) =>
  signal.map((_, n) => taps.reduce((sum, tap, k) => (k <= n ? sum + tap * signal[n - k] : sum), 0));

test.each([
  [1, 128],
  [129, 128],
  [700, 37],
  [4096, 200],
])('%i taps in blocks of %i are a plain convolution, with no latency', (length, block) => {
  const taps = noise(length, 1 / Math.sqrt(length), 7);
  const equalised = bank();
  equalised.commands.add('Equaliser', { output: 0 }, taps);
  equalised.host.send(equalised.commands.take());
  const output = new Float32Array(input.length);
  for (let at = 0; at < input.length; at += block) {
    equalised.host.loop.process([input], [output], Math.min(block, input.length - at), at);
  }
  const expected = convolve(bank().render(input.length / 48_000, input), taps);
  expect(peak(expected)).toBeGreaterThan(0.005);
  expect(peak(difference(output, expected))).toBeLessThan(1e-4 * peak(expected));
});
