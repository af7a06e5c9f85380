import { describe, expect, test } from 'vitest';
import { MAX_MODES } from '../../wasm/protocol/engine';
import { mode, TestBank } from '../testing/bank';
import { playerFor } from '../testing/engine';
import { solvedModes, testPlate } from '../testing/plates';
import { cents, dampedSine, partial, sine, tone } from '../testing/signals';

describe.each([44_100, 48_000, 96_000])('at %i Hz', (rate) => {
  test('a mode is within 1 cent and 3 % of its T60', () => {
    let [pitchError, decayError] = [0, 0];
    for (const pitch of [20, 27.5, 110, 997, 5000, 12_000, 19_000]) {
      for (const t60 of [0.02, 0.3, 3, 17, 23, 29, 30]) {
        const bank = new TestBank([mode(pitch, t60)], rate).strike();
        bank.render(0.002);
        const lag = Math.ceil(rate * Math.min(0.2 / pitch, t60 / 8));
        const heard = dampedSine(bank.render(Math.min(t60, 0.5)), lag, rate);
        pitchError = Math.max(pitchError, Math.abs(cents(heard.frequency, pitch)));
        decayError = Math.max(decayError, Math.abs(heard.t60 / t60 - 1));
      }
    }
    expect(pitchError).toBeLessThan(1);
    expect(decayError).toBeLessThan(0.03);
  });

  test("a struck plate rings with the model's frequencies and decays", () => {
    const plate = testPlate({ modeCount: 8 });
    const player = playerFor(plate, rate);
    player.performer.strike({ x: 0.13, y: 0.21 });
    player.render(0.01);
    const [sound] = player.render(1.2);
    const { modes } = solvedModes(plate);
    expect(modes).toHaveLength(8);
    for (const { frequency, decayRate } of modes) {
      const heard = partial(sound, frequency, rate);
      expect(heard.amplitude).toBeGreaterThan(1e-4);
      expect(Math.abs(cents(heard.frequency, frequency))).toBeLessThan(1);
      expect(Math.abs((heard.t60 * decayRate) / Math.log(1000) - 1)).toBeLessThan(0.03);
    }
  });

  test('a unit strike gives a mode its amplitude', () => {
    for (const pitch of [100, 1000]) {
      const sound = new TestBank([mode(pitch, 30, 0.25)], rate).strike().render(0.2);
      expect(tone(sound, pitch, rate).amplitude).toBeCloseTo(0.25 * 10 ** (-0.3 / 30), 2);
    }
  });

  test.each([0.05, 0.2])('the peak gain is 12000·amplitude/2α, for a T60 of %f s', (t60) => {
    const sound = new TestBank([mode(1000, t60, 0.01)], rate).render(
      0.4,
      sine(1000, 0.4, 0.1, rate),
    );
    const gain = tone(sound, 1000, rate, 0.3 * rate).amplitude / 0.1;
    expect(gain / ((12_000 * 0.01 * t60) / (2 * Math.log(1000)))).toBeCloseTo(1, 2);
  });
});

test('every one of 1024 modes sounds', () => {
  const pitches = Array.from({ length: MAX_MODES }, (_, i) => 200 + 4 * i);
  // Modes this close cannot be told apart in a short render, so they are struck in 16 combs.
  for (let comb = 0; comb < 16; comb++) {
    const modes = pitches.map((pitch, i) => mode(pitch, 30, i % 16 === comb ? 0.005 : 0));
    const sound = new TestBank(modes).strike().render(0.07);
    for (const pitch of pitches.filter((_, i) => i % 16 === comb)) {
      expect(tone(sound, pitch).amplitude / 0.005).toBeCloseTo(0.98, 1);
    }
  }
});
