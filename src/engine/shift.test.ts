import { expect, test } from 'vitest';
import { Setting } from '../../wasm/protocol/engine';
import { filterMode, TestBank } from '../testing/bank';
import { db, peak, sine, tone, treble } from '../testing/signals';

/** A resonator so wide that it passes both sidebands. */
const wideBank = (sampleRate = 48_000) => new TestBank([filterMode(1500, 0.001)], sampleRate);

test.each([44_100, 48_000, 96_000])('the image is 50 dB down at a rate of %d', (rate) => {
  const bank = wideBank(rate);
  for (const frequency of [200, 330, 700, 4000, 10_000]) {
    const heard = (shift, input, at) => {
      bank.set(Setting.Shift, shift);
      return tone(bank.render(0.2, sine(input, 0.2, 0.1, rate)), at, rate, rate / 10).amplitude;
    };
    // Each sideband is set against a plain tone in its place, which takes the resonator out.
    const band = (f) => 1 / Math.sqrt(1 + (80 / f) ** 4);
    const gainAt = (at) => db(heard(100, frequency, at) / (heard(0, at, at) / band(at)));
    const wanted = gainAt(frequency + 100);
    expect(Math.abs(wanted)).toBeLessThan(0.3);
    expect(gainAt(frequency - 100) - wanted).toBeLessThan(-50);
  }
});

test('switching and retuning make no click, and the tail ends in silence', () => {
  const bank = wideBank();
  const input = sine(1000, 1, 0.1);
  const parts = [0, 100, 30, 0, 250].map((shift, i) =>
    bank.set(Setting.Shift, shift).render(0.2, input.subarray(9600 * i)),
  );
  const output = Float32Array.from(parts.flatMap((part) => [...part])).subarray(4800);
  expect(db(peak(treble(output)) / peak(output))).toBeLessThan(-65);
  expect(tone(parts[2], 1030, 48_000, 4800).amplitude).toBeCloseTo(peak(output), 1);
  bank.render(0.5);
  expect(peak(bank.render(0.1))).toBe(0);
});
