import { describe, expect, test } from 'vitest';
import { Setting } from '../../wasm/protocol/engine';
import { parseScene } from '../scene/scene';
import { filterMode, mode, TestBank } from '../testing/bank';
import { playerFor } from '../testing/engine';
import { testPlate } from '../testing/plates';
import { dampedSine, db, join, peak, sine, tone, treble } from '../testing/signals';

describe.each([44_100, 48_000, 96_000])('at %i Hz, 60 dB of the way takes 50 ms', (rate) => {
  const held = mode(4000, 30);
  const around = (sound, seconds) =>
    sound.subarray(Math.round((seconds - 0.001) * rate), Math.round((seconds + 0.001) * rate));
  const ringing = () => {
    const bank = new TestBank([held], rate).strike();
    bank.render(0.02);
    return bank;
  };

  test.each([
    ['master level', (bank) => bank.set(Setting.MasterGain, 0)],
    ["a mode's gain", (bank) => bank.tune([{ ...held, outputGain: 0 }])],
  ])('%s', (_, change) => {
    const [changed, steady] = [change(ringing()), ringing()].map((bank) => bank.render(0.06));
    const level = (sound, seconds) => tone(around(sound, seconds), 4000, rate).amplitude;
    for (const seconds of [0.025, 0.05]) {
      const fall = db(level(changed, seconds) / level(steady, seconds));
      expect(Math.abs(fall + 1200 * seconds)).toBeLessThan(1.5);
    }
  });

  test('pitch', () => {
    const sound = ringing()
      .tune([mode(2000, 30)])
      .render(0.06);
    const { frequency } = dampedSine(around(sound, 0.05), 4, rate);
    expect(Math.abs(db((frequency - 2000) / 2000) + 60)).toBeLessThan(1.5);
  });
});

test('sweeping the pitch to and fro does not pump a mode up or down', () => {
  const bank = new TestBank([mode(200, 30)]).strike();
  for (let i = 0; i < 200; i++) bank.tune([mode(i % 2 ? 200 : 3000, 30)]).render(0.005);
  bank.render(0.1);
  expect(Math.abs(db(peak(bank.render(0.01)) / 0.1) + 2.2)).toBeLessThan(0.5);
});

test('a change of input gain does not click', () => {
  const bank = new TestBank([filterMode(200, 0.02)]);
  const input = sine(200, 0.1, 0.3);
  const before = bank.render(0.1, input).subarray(2400);
  const after = bank.set(Setting.InputGain, 0.1).render(0.1, input);
  expect(peak(after.subarray(4000)) / peak(before)).toBeCloseTo(0.1, 2);
  expect(db(peak(treble(join(before, after))) / peak(before))).toBeLessThan(-80);
});

describe('a change to a plate that rings under live input', () => {
  const plate = (changes = {}) => testPlate({ modeCount: 8, ...changes });
  const reshape = (changes) => (performer) => performer.setScene(parseScene(plate(changes)));
  const levels = { inputGain: 0, gateThreshold: -Infinity, masterLevel: -20 };

  /** The sharpest edge in dB under the peak, with a change every 20 ms. */
  function roughness(changes) {
    const player = playerFor(plate());
    const hum = sine(150, 0.02, 0.01);
    player.performer.strike({ x: 0.13, y: 0.21 });
    const play = () => player.render(0.02, [hum])[0];
    play();
    const parts = [play(), ...changes.map((change) => (change(player.performer), play()))];
    const sound = join(...parts, ...Array.from({ length: 6 }, play));
    return db(peak(treble(sound)) / peak(sound));
  }

  test.each([
    ['thickness', [reshape({ thickness: 0.005 })]],
    ['a drag of thickness', [31, 32, 33, 34, 35].map((t) => reshape({ thickness: t / 1e4 }))],
    ['material', [reshape({ material: 'gold' })]],
    ['damping', [reshape({ viscousDamping: 50 })]],
    ['fewer modes', [reshape({ modeCount: 2 })]],
    ['more modes', [reshape({ modeCount: 20 })]],
    ['fewer modes, then more', [reshape({ modeCount: 2 }), reshape({ modeCount: 20 })]],
    ['position', [(performer) => performer.setExcitation({ x: 0.8, y: 0.7 })]],
    ['master level', [(performer) => performer.setLevels(levels)]],
    ['mute', [(performer) => performer.setLevels(levels, true)]],
  ])('makes no click or zipper noise: %s', (_, changes) => {
    expect(roughness(changes)).toBeLessThan(-60);
  });
});
