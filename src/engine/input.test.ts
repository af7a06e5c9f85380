import { describe, expect, test } from 'vitest';
import { Meter, Setting } from '../../wasm/protocol/engine';
import { filterMode, TestBank } from '../testing/bank';
import { db, difference, peak, sine, tone } from '../testing/signals';

describe.each([44_100, 48_000, 96_000])('the input filters at %i Hz', (rate) => {
  test.each([
    [20, -24.1],
    [40, -12.3],
    [80, -3.01],
    [1000, 0],
    [10_000, -3.01],
  ])('pass %i Hz at %f dB, as second-order Butterworth filters do', (pitch, level) => {
    // A resonance peaks at its undamped frequency.
    const bank = new TestBank([{ ...filterMode(pitch, 0.1), frequency: pitch }], rate);
    const sound = bank.render(0.5, sine(pitch, 0.5, 0.1, rate));
    expect(db(tone(sound, pitch, rate, 0.2 * rate).amplitude / 0.1)).toBeCloseTo(level, 1);
  });
});

test('a tap in the very first frame is as loud as a later one', () => {
  const [first, later] = [0, 0.1].map((wait) => {
    const bank = new TestBank([filterMode(1000, 0.1)]);
    bank.render(wait);
    return peak(bank.render(0.01, Float32Array.of(1)));
  });
  expect(first / later).toBeCloseTo(1, 4);
});

describe('the gate', () => {
  const gated = (threshold = 0.01) =>
    new TestBank([filterMode(1000, 0.02)]).set(Setting.GateThreshold, threshold);
  const feed = (bank, seconds, amplitude) => bank.render(seconds, sine(1000, seconds, amplitude));

  test('keeps out what is under its threshold', () => {
    expect(peak(feed(gated(), 0.1, 0.008))).toBe(0);
  });

  test('keeps the attack of what is over it', () => {
    const [through, open] = [gated(), gated(0)].map((bank) => feed(bank, 0.02, 0.5));
    expect(db(peak(difference(through, open)) / peak(open))).toBeLessThan(-30);
  });

  test('stays open a little under the threshold, and closes further down', () => {
    const bank = gated();
    feed(bank, 0.01, 0.02);
    expect(peak(feed(bank, 0.3, 0.007).subarray(-480))).toBeCloseTo(0.007, 4);
    expect(peak(feed(bank, 0.4, 0.003).subarray(-480))).toBe(0);
    expect(bank.host.meters()[Meter.GateGain]).toBe(0);
  });
});
