import { expect, test } from 'vitest';
import { CEILING, Setting } from '../../wasm/protocol/engine';
import { filterMode, mode, TestBank } from '../testing/bank';
import { db, peak, sine, tone } from '../testing/signals';

test.each([44_100, 48_000, 96_000])('at %i Hz, the engine delays by at most 1 ms', (rate) => {
  const bank = () => new TestBank([mode(1000, 1)], rate);
  for (const sound of [bank().strike().render(0.01), bank().render(0.01, Float32Array.of(1))]) {
    const onset = sound.findIndex((x) => x !== 0);
    expect(onset).toBeGreaterThanOrEqual(0);
    expect(onset / rate).toBeLessThanOrEqual(0.001);
  }
});

test.each([100, 1000])(
  'a loud tone of %i Hz is turned down to the ceiling, not clipped',
  (pitch) => {
    const sound = new TestBank([filterMode(pitch, 0.05, 3)]).render(0.4, sine(pitch, 0.4));
    const level = (frequency) => tone(sound, frequency, 48_000, 9600).amplitude;
    expect(level(pitch)).toBeCloseTo(CEILING, 2);
    expect(db(level(3 * pitch) / level(pitch))).toBeLessThan(-60);
  },
);

test('the master level lowers the ceiling too', () => {
  const bank = new TestBank([mode(440, 1, 100)]).set(Setting.MasterGain, 0.1);
  expect(peak(bank.strike().render(0.1))).toBeCloseTo(0.1 * CEILING, 4);
});
