import { expect, test } from 'vitest';
import { CEILING, Setting, SHORT_LOOKAHEAD } from '../../wasm/protocol/engine';
import { encodeSamples } from '../formats/samples';
import { wiringOf } from '../rig/calibration';
import { presetRig } from '../rig/rig';
import { filterMode, mode, TestBank } from '../testing/bank';
import { playerFor } from '../testing/engine';
import { ALUMINIUM } from '../testing/loop';
import { db, noise, peak, sine, tone } from '../testing/signals';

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

test('with the short look-ahead and every stage on, a click comes out 12 frames later', () => {
  const rig = presetRig('single');
  const response = (first) => encodeSamples(noise(600, 0.001).fill(first, 0, 1));
  rig.calibration = {
    sampleRate: 48_000,
    wiring: wiringOf(rig),
    delays: [300],
    paths: [{ input: 0, output: 0, response: response(0) }],
    equalisers: [{ output: 0, response: response(1) }],
    notches: [{ frequency: 900, bandwidth: 20, gain: -9 }],
  };
  const player = playerFor(ALUMINIUM);
  player.loop.engine.set(Setting.Lookahead, SHORT_LOOKAHEAD);
  player.setRig(rig);
  player.render(2);
  const [sound] = player.render(0.01, [Float32Array.of(1)]);
  expect(sound.findIndex((x) => x !== 0)).toBe(12);
});

test.each([SHORT_LOOKAHEAD, 1000])(
  'a look-ahead of %i frames scales sudden peaks down to the ceiling, and clips none',
  (frames) => {
    const input = noise(4800, 1).map((x, i) => x * (i % 1000 > 900 ? 1 : 0.01));
    const [limited, linear] = [1, 0].map((limiting) =>
      new TestBank([filterMode(3000, 0.001, 30)])
        .set(Setting.Lookahead, frames)
        .set(Setting.Limiting, limiting)
        .render(0.1, input),
    );
    expect(peak(linear)).toBeGreaterThan(5);
    expect(peak(limited)).toBeLessThanOrEqual(Math.fround(CEILING));
    // Clipping would leave runs of samples at the ceiling.
    const atCeiling = limited.map((x) => Number(Math.abs(x) > CEILING - 1e-6));
    expect(atCeiling.some((x, i) => x && atCeiling[i + 1] && atCeiling[i + 2])).toBe(false);
  },
);
