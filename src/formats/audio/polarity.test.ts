import { expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { sine } from '../../testing/signals';
import { alignPolarities, cancellingChannels } from './polarity';

const noise = (seed, length = 20_000) => {
  const random = seededRandom(seed);
  return new Float32Array(length).map(() => random() - 0.5);
};
const [a, b] = [noise(1), noise(2)];
const mix = (ofA, ofB = 0, offset = 0) => a.map((x, i) => ofA * x + ofB * b[i] + offset);

test.each([
  ['mono', [a], []],
  ['the same twice', [a, a], []],
  ['unrelated channels', [a, b], []],
  ['a wide stereo image', [a, mix(-0.3, 1)], []],
  ['a silent channel', [a, mix(0)], []],
  ['silence', [mix(0), mix(0)], []],
  ['opposite', [a, mix(-1)], [1]],
  ['opposite at half the level', [mix(0.5), mix(-1)], [1]],
  ['nearly opposite', [a, mix(-0.9, 0.3)], [1]],
  ['opposite on one offset', [mix(0.01, 0, 0.5), mix(-0.01, 0, 0.5)], [1]],
  ['opposite, with broken samples', [a, mix(-1).fill(NaN, 5, 9)], [1]],
  ['two opposite pairs', [a, mix(-1), mix(1, 0.5), mix(-1, -0.5)], [1, 3]],
])('%s', (_, channels, inverted) => expect(cancellingChannels(channels)).toEqual(inverted));

test('hum that both channels share does not outweigh a short tap', () => {
  const hum = sine(50, 20, 0.02);
  const channels = [1, -1].map((sign) => hum.map((x, i) => (i < 2000 ? x + sign * a[i] : x)));
  expect(cancellingChannels(channels)).toEqual([1]);
});

test('channels that never meet are left alone', () => {
  const apart = [
    [1, 0],
    [0, 1],
  ];
  expect(cancellingChannels([a, mix(-1)], apart)).toEqual([]);
});

test('aligning inverts the channel and says so', () => {
  const channels = [a, a.map((x) => -x)];
  expect(alignPolarities(channels).join()).toMatch(/cancel.*channel 2 was inverted/);
  expect(channels[1]).toEqual(a);
});
