import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CEILING, Command, Meter, Setting } from '../../wasm/protocol/engine';
import { parseScene } from '../scene/scene';
import { filterMode, mode, TestBank } from '../testing/bank';
import { playerFor } from '../testing/engine';
import { testPlate } from '../testing/plates';
import { difference, noise, peak, sine, tone } from '../testing/signals';

const LIMIT = Math.fround(CEILING);
const constant = (value) => new Float32Array(9600).fill(value);

test.each([
  ['NaN', constant(NaN)],
  ['Infinity', constant(Infinity)],
  ['DC', constant(1)],
  ['noise far over full scale', noise(9600, 1e30)],
  ['a tone on the resonance, far over full scale', sine(1000, 0.2, 1000)],
])('%s stays under the ceiling and leaves no trace', (_, input) => {
  const [hit, spared] = [0, 1].map(() => new TestBank([filterMode(1000, 0.1, 20)]));
  expect(peak(hit.render(0.2, input))).toBeLessThanOrEqual(LIMIT);
  expect(peak(hit.render(1))).toBeLessThanOrEqual(LIMIT);
  const [after, clean] = [hit, spared].map((bank) => bank.render(0.1, sine(1000, 0.1, 0.01)));
  expect(peak(clean)).toBeCloseTo(0.2, 2);
  expect(peak(difference(after, clean))).toBeLessThan(1e-4);
});

test('samples that are not finite are counted', () => {
  const bank = new TestBank([mode(440, 1)]);
  bank.render(0.01, Float32Array.of(NaN, 0.5, Infinity, -Infinity));
  expect(bank.host.meters()[Meter.BadSamples]).toBe(3);
});

test('steady DC is silent', () => {
  const bank = new TestBank([filterMode(100, 0.02)]);
  bank.render(0.2, constant(1));
  expect(peak(bank.render(0.2, constant(1)))).toBe(0);
});

test('a ring-out ends in exact zeros, and the voice sleeps', () => {
  const bank = new TestBank([mode(20, 0.3), mode(440, 0.3), mode(19_000, 0.1)]).strike();
  expect(peak(bank.render(0.1, noise(4800, 0.1)))).toBeGreaterThan(0.1);
  expect(bank.host.meters()[Meter.RingingVoices]).toBe(1);
  bank.render(1.2);
  expect(peak(bank.render(0.1))).toBe(0);
  expect(bank.host.meters()[Meter.RingingVoices]).toBe(0);
});

test('no run of wild parameters passes the ceiling or does lasting harm', () => {
  const word = fc.oneof(
    fc.float(),
    fc.integer({ min: 0, max: 2000 }).map((n) => n / 1000),
    fc.constantFrom(NaN, Infinity, -Infinity, 0, 1e-8, 1e6),
  );
  const words = (length) => fc.array(word, { minLength: length, maxLength: length });
  const step = fc.record({
    voice: words(14),
    strike: words(20),
    setting: fc.tuple(fc.nat(3), word),
    sample: word,
    frames: fc.integer({ min: 1, max: 1000 }),
  });
  const property = fc.property(fc.array(step, { minLength: 1, maxLength: 10 }), (steps) => {
    const bank = new TestBank([mode(440, 1)]);
    for (const { voice, strike, setting, sample, frames } of steps) {
      bank.commands.addWords(Command.Voice, [0], voice).addWords(Command.Strike, [0], strike);
      const sound = bank.set(...setting).render(frames / 48_000, noise(frames, sample));
      expect(peak(sound)).toBeLessThanOrEqual(LIMIT);
    }
    bank.set(Setting.InputGain, 1).set(Setting.MasterGain, 1);
    bank.set(Setting.GateThreshold, 0).set(Setting.ExtraDecay, 0);
    expect(peak(bank.tune([filterMode(1000, 0.05)]).render(1))).toBeLessThanOrEqual(LIMIT);
    const sound = bank.render(0.1, sine(1000, 0.1, 0.1));
    expect(tone(sound, 1000, 48_000, 3600).amplitude).toBeCloseTo(0.1, 3);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('no jump between plates passes the ceiling or silences the engine', () => {
  const decades = (min, max) =>
    fc.integer({ min: min * 10, max: max * 10 }).map((n) => 10 ** (n / 10));
  const plate = fc.record({
    material: fc.constantFrom('gold', 'glass', 'spruce', 'acrylic'),
    length: decades(-2, 1),
    width: decades(-2, 1),
    thickness: decades(-4, 0),
    viscousDamping: decades(-3, 4),
    modeCount: fc.integer({ min: 1, max: 64 }),
  });
  const calm = testPlate({ viscousDamping: 60, modeCount: 8 });
  const struck = (player) => {
    player.performer.strike({ x: 0.3, y: 0.2 }, 0.3);
    return peak(player.render(0.05)[0]);
  };
  const usual = struck(playerFor(calm));
  expect(usual).toBeGreaterThan(0.01);
  const property = fc.property(fc.array(plate, { minLength: 2, maxLength: 6 }), (plates) => {
    const player = playerFor(calm);
    for (const changes of plates) {
      player.performer.setScene(parseScene(testPlate(changes)));
      player.performer.strike({ x: 0.3, y: 0.2 }, 4);
      expect(peak(player.render(0.02, [noise(960)])[0])).toBeLessThanOrEqual(LIMIT);
    }
    player.performer.setScene(parseScene(calm));
    expect(peak(player.render(1)[0])).toBeLessThanOrEqual(LIMIT);
    expect(struck(player) / usual).toBeCloseTo(1, 2);
  });
  fc.assert(property, { seed: 2, numRuns: 25 });
});
