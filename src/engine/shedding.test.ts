import { describe, expect, test } from 'vitest';
import { Meter, Setting } from '../../wasm/protocol/engine';
import { filterMode, mode, TestBank } from '../testing/bank';
import { playerFor } from '../testing/engine';
import { testPlate } from '../testing/plates';
import { db, difference, join, noise, peak, rms, sine, tone, treble } from '../testing/signals';
import { Commands } from './commands';

const BLOCK = 128 / 48_000;
/** One mode leads each group of 16. They are in no order of level: the second is the loudest. */
const PITCHES = [600, 700, 800, 900, 1000, 1100, 1200, 1300];
const LEVELS = [-20, 0, -35, -10, -5, -30, -25, -15];
const LOUDEST_FIRST = [700, 1000, 900, 1300, 600, 1200, 1100, 800];

const groupsOf = (make) =>
  PITCHES.flatMap((pitch, group) =>
    Array.from({ length: 16 }, (_, i) => make(pitch + i, i ? 1e-5 : 10 ** (LEVELS[group] / 20))),
  );
const struckBank = () => new TestBank(groupsOf((pitch, gain) => mode(pitch, 20, 0.1 * gain)));
const drivenBank = () => new TestBank(groupsOf((pitch, gain) => filterMode(pitch, 0.3, gain)));

const heard = (sound) => LOUDEST_FIRST.filter((pitch) => tone(sound, pitch).amplitude > 2e-4);
const chord = (seconds) =>
  PITCHES.map((pitch) => sine(pitch, seconds, 0.05)).reduce((a, b) => a.map((x, i) => x + b[i]));

/** The sound, and the work of each block. */
function play(bank, blocks, input = undefined) {
  const works = [];
  const parts = Array.from({ length: blocks }, (_, i) => {
    const part = bank.render(BLOCK, input?.subarray(128 * i, 128 * (i + 1)));
    works.push(bank.host.meters()[Meter.Work]);
    return part;
  });
  return { sound: join(...parts), works };
}

describe('when the budget falls under what rings', () => {
  const [free, short] = [0, 3].map((budget) => {
    const bank = struckBank().strike();
    const before = play(bank, 30);
    const after = play(bank.set(Setting.WorkBudget, budget), 75);
    return { before, ...after, shed: bank.host.meters()[Meter.ShedModes] };
  });

  test('the loudest modes ring on as they were, and the others go', () => {
    expect(heard(free.sound)).toEqual(LOUDEST_FIRST);
    expect(heard(short.sound.subarray(1000))).toEqual(LOUDEST_FIRST.slice(0, 3));
    const lost = difference(free.sound, short.sound).subarray(1000);
    expect(heard(lost)).toEqual(LOUDEST_FIRST.slice(3));
    expect([free.shed, short.shed]).toEqual([0, 5 * 16]);
  });

  test('the work is down after three blocks', () => {
    expect(new Set(free.works)).toEqual(new Set([8]));
    expect(new Set(short.works.slice(3))).toEqual(new Set([3]));
  });

  test('nothing clicks', () => {
    const edge = (first, second) => peak(treble(join(first.subarray(-500), second)));
    const steady = edge(free.before.sound, free.sound);
    expect(edge(short.before.sound, short.sound)).toBeLessThan(1.2 * steady);
    // The measure does catch a plain cut.
    const cut = edge(short.before.sound, short.sound.subarray(4800));
    expect(cut).toBeGreaterThan(30 * steady);
  });
});

test.each([16, 32, 50])('in blocks of %d frames, groups fade out as in whole blocks', (frames) => {
  const [whole, short] = [128, frames].map((block) => {
    const bank = struckBank().strike();
    bank.render(0.08);
    bank.set(Setting.WorkBudget, 3);
    return join(...Array.from({ length: 3200 / block }, () => bank.render(block / 48_000)));
  });
  expect(heard(short.subarray(400))).toEqual(LOUDEST_FIRST.slice(0, 3));
  expect(db(peak(difference(whole, short)) / peak(whole))).toBeLessThan(-100);
});

test('a budget that shrinks in every short block keeps the loudest, and nothing clicks', () => {
  const bank = struckBank().strike();
  const before = bank.render(0.08);
  const parts = Array.from({ length: 300 }, (_, i) =>
    bank.set(Setting.WorkBudget, Math.max(7 - i, 2)).render(16 / 48_000),
  );
  const sound = join(...parts);
  expect(heard(sound.subarray(600))).toEqual(LOUDEST_FIRST.slice(0, 2));
  const edge = peak(treble(join(before.subarray(-500), sound)));
  expect(edge).toBeLessThan(1.2 * peak(treble(before.subarray(-2000))));
});

test('a sudden strike keeps to the budget in its first block, and is whole once there is time', () => {
  const bank = struckBank().set(Setting.WorkBudget, 6).strike();
  const { sound, works } = play(bank, 75);
  expect(Math.max(...works)).toBeLessThanOrEqual(6);
  expect(heard(sound)).toEqual(LOUDEST_FIRST.slice(0, 3));
  expect(heard(bank.set(Setting.WorkBudget, 16).strike().render(1.1))).toEqual(LOUDEST_FIRST);
  expect(bank.host.meters()[Meter.ShedModes]).toBe(0);
});

test('the ear counts: a mode at 1 kHz outlasts stronger ones at 40 Hz and 20 kHz', () => {
  const group = (pitch, amplitude) => Array(16).fill(mode(pitch, 10, amplitude / 16));
  const bank = new TestBank([...group(40, 0.2), ...group(1000, 0.1), ...group(20_000, 0.15)]);
  bank.strike().render(0.01);
  const sound = bank.set(Setting.WorkBudget, 1).render(0.3).subarray(1000);
  expect([40, 1000, 20_000].filter((pitch) => tone(sound, pitch).amplitude > 1e-3)).toEqual([1000]);
});

test('driven modes go and come back without a click', () => {
  const bank = drivenBank();
  const input = chord(0.4);
  const [first, full, short, back] = [0, 0, 4, 0].map(
    (budget) => play(bank.set(Setting.WorkBudget, budget), 150, input).sound,
  );
  const late = (sound) => sound.subarray(14_400);
  const error = (sound, expected) =>
    db(rms(difference(late(sound), late(expected))) / rms(late(expected)));
  const loudest = groupsOf((pitch, gain) => filterMode(pitch, 0.3, gain > 0.15 ? gain : 1e-9));
  expect(error(short, new TestBank(loudest).render(0.4, input))).toBeLessThan(-50);
  expect(error(back, full)).toBeLessThan(-50);
  const steady = peak(treble(join(late(first), full)));
  expect(peak(treble(join(full, short, back)))).toBeLessThan(2 * steady);
});

test('under noise, equal groups do not take turns', () => {
  const bank = new TestBank(Array.from({ length: 128 }, (_, i) => filterMode(800 + 5 * i, 0.5)));
  const { works } = play(bank.set(Setting.WorkBudget, 4), 750, noise(96_000, 0.1));
  // A change of places would show as the work of a fade.
  expect(new Set(works)).toEqual(new Set([4]));
});

test('a new strike takes the place of an old tail in another zone, also during a glide', () => {
  const zone = (id) => ({ id, layers: [{ models: [testPlate({ modeCount: 64 })] }] });
  const player = playerFor({ version: 1, zones: [zone('old'), zone('new')] });
  const { performer } = player;
  player.send(new Commands().set(Setting.WorkBudget, 8).take());
  performer.strike({ x: 0.3, y: 0.2, zone: 'old' }, 0.001);
  const tail = rms(player.render(0.1)[0]);
  performer.strike({ x: 0.3, y: 0.2, zone: 'new' });
  expect(db(rms(player.render(0.1)[0]) / tail)).toBeCloseTo(60, 0);
  expect(player.meters()[Meter.RingingVoices]).toBe(1);
  player.send(new Commands().set(Setting.WorkBudget, 4).take());
  performer.setExtraDecay(1);
  player.render(0.02);
  expect(player.meters()[Meter.Work]).toBe(4);
});

test('a budget that suffices changes no sample, and an offline engine has none', () => {
  const [offline, governed] = [struckBank(), struckBank().set(Setting.WorkBudget, 16)];
  expect(governed.strike().render(0.1)).toEqual(offline.strike().render(0.1));
  expect(offline.host.meters()[Meter.Work]).toBe(8);
});
