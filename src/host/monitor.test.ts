import { expect, test } from 'vitest';
import { MAX_CHANNELS } from '../../wasm/protocol/engine';
import { presetRig } from '../rig/rig';
import { monitorGains } from '../rig/routing';
import { db, peak, sine } from '../testing/signals';
import { Monitor } from './monitor';

/** The peaks, left and right, when one input of the paper's table carries a signal. */
function listen(channel: number, signal: Float32Array) {
  const silence = () => new Float32Array(signal.length);
  const heard = Array.from({ length: MAX_CHANNELS }, (_, c) =>
    c === channel ? signal : silence(),
  );
  const stereo = [silence(), silence()];
  new Monitor(48_000, monitorGains(presetRig('paper'), 1)).mix(heard, stereo, 0, signal.length);
  return stereo.map(peak);
}

test('each microphone is heard on its own side, and the pickups are not heard', () => {
  const tone = sine(440, 0.1, 0.01);
  const [left, right] = [listen(6, tone), listen(7, tone)];
  expect(db(left[0] / left[1])).toBeGreaterThan(60);
  expect(right[1]).toBeCloseTo(left[0]);
  expect(listen(2, tone)).toEqual([0, 0]);
});

test('a howl or a fault stays under −10 dBFS', () => {
  const howl = sine(3000, 0.1, 100).fill(NaN, 1000, 1010);
  expect(db(listen(6, howl)[0])).toBeCloseTo(-10, 1);
});
