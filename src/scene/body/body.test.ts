import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readWav } from '../../formats/wav';
import { volumeModes } from '../../plate/volume';
import { sandbox } from '../../testing/altar';
import { playerFor } from '../../testing/engine';
import { solvedModes } from '../../testing/plates';
import { cents, db, difference, partial, peak, rms, tone, treble } from '../../testing/signals';
import { findControl } from '../controls';
import { atFirstRow } from '../data/mapping';
import { DEFAULT_PLATE, parseScene } from '../scene';
import { freezeModes } from './freeze';

const sceneOf = (body, rest = {}) => ({
  version: 1,
  zones: [{ id: 'a', layers: [{ body }] }],
  mallet: { hardness: 1 },
  ...rest,
});

function struck(scene, x, y, seconds = 0.5) {
  const player = playerFor(scene);
  player.performer.strike({ x, y });
  return player.render(seconds)[0].subarray(480);
}

const list = (...modes) => ({ kind: 'modes', modes });

describe('the clamped bar', () => {
  // The roots of cos λ · cosh λ = 1, and the textbook shape.
  const ROOTS = [4.730041, 7.853205, 10.995608, 14.137165, 17.27876];
  const shape = (root, x) => {
    const s = (Math.cosh(root) - Math.cos(root)) / (Math.sinh(root) - Math.sin(root));
    const u = root * x;
    return Math.cosh(u) - Math.cos(u) - s * (Math.sinh(u) - Math.sin(u));
  };

  test.each([316, 1000])('at %i Hz rings at its partials, with d = f/τd', (fundamental) => {
    const sound = struck(sceneOf({ kind: 'bar', fundamental, tauD: 300 }), 0.61, 0.5, 0.1);
    for (const root of ROOTS) {
      const expected = fundamental * (root / ROOTS[0]) ** 2;
      const { frequency, t60 } = partial(sound, expected);
      expect(Math.abs(cents(frequency, expected))).toBeLessThan(0.1);
      expect(t60 / ((Math.log(1000) * 300) / expected)).toBeCloseTo(1, 2);
    }
  });

  test('gives each partial the amplitude shape/ω', () => {
    const sound = struck(sceneOf({ kind: 'bar', fundamental: 80, tauD: 1e5 }), 0.61, 0.2);
    const level = (root) => tone(sound, 80 * (root / ROOTS[0]) ** 2).amplitude;
    const expected = (root) => Math.abs(shape(root, 0.61)) / root ** 2;
    for (const root of ROOTS) {
      const error = db(level(root) / level(ROOTS[0])) - db(expected(root) / expected(ROOTS[0]));
      expect(Math.abs(error)).toBeLessThan(0.3);
    }
  });
});

describe('the volume', () => {
  const box = { length: 0.5, width: 0.37, height: 0.23, soundSpeed: 343 };
  const equation1 = ({ length, width, height, soundSpeed }, l, m, n) =>
    (soundSpeed / 2) * Math.hypot(l / length, m / width, n / height);

  test.each([box, { ...box, length: 5, height: 0.002 }])('misses no low mode', (volume) => {
    const all = [];
    for (let l = 0; l < 120; l++)
      for (let m = 0; m < 15; m++)
        for (let n = 0; n < 15; n++) all.push(equation1(volume, l, m, n));
    all.sort((a, b) => a - b);
    volumeModes(volume, 200).forEach(({ frequency }, rank) =>
      expect(frequency).toBeCloseTo(all[rank + 1], 6),
    );
  });

  test('rings at the frequencies of Eq. 1, but not in a mode that is struck on its node', () => {
    const scene = sceneOf({ kind: 'volume', ...box, tauD: 500, modeCount: 12 });
    const corner = struck(scene, 0, 0, 1);
    for (const orders of ['100', '010', '001', '110', '200', '111']) {
      const expected = equation1(box, ...[...orders].map(Number));
      const { frequency, t60 } = partial(corner, expected);
      expect(Math.abs(cents(frequency, expected))).toBeLessThan(0.1);
      expect(t60 / ((Math.log(1000) * 500) / expected)).toBeCloseTo(1, 1);
    }
    const middle = struck(scene, 0.5, 0, 1);
    expect(db(tone(middle, 343).amplitude / tone(corner, 343).amplitude)).toBeLessThan(-60);
  });
});

describe('a list', () => {
  const unmatched = { levelMatching: false };

  test('rings as it is written, whether with T60 or decay rate', () => {
    const body = list(
      { frequency: 700, decayRate: 6.9078, gain: 0.05 },
      { frequency: 200, t60: 2, gain: 0.1 },
    );
    const sound = struck(sceneOf(body, unmatched), 0.3, 0.3);
    expect(partial(sound, 200).t60).toBeCloseTo(2, 2);
    expect(partial(sound, 700).t60).toBeCloseTo(1, 2);
    const early = tone(sound, 200, 48_000, 0, 1920).amplitude;
    expect(Math.abs(db(early / 0.1) + 0.03 * 30)).toBeLessThan(0.1);
  });

  test('is transposed and sustained', () => {
    const body = { ...list({ frequency: 200, t60: 2 }), transpose: 12, sustain: 0.25 };
    const { frequency, t60 } = partial(struck(sceneOf(body), 0.3, 0.3), 400);
    expect([frequency, t60]).toEqual([expect.closeTo(400, 1), expect.closeTo(0.5, 2)]);
  });

  test('interpolates gains by position, from the bottom left', () => {
    const shape = [
      [1, 0],
      [0.2, -1],
    ];
    const scene = sceneOf(list({ frequency: 500, t60: 1, gain: 0.1, shape }), unmatched);
    const corner = struck(scene, 0, 0, 0.05);
    const inside = struck(scene, 0.75, 0.5, 0.05);
    const expected = corner.map((x) => x * (0.5 * 0.25 + 0.5 * (0.05 - 0.75)));
    expect(peak(difference(inside, expected)) / peak(expected)).toBeLessThan(1e-4);
  });

  test('with no gain is silent, even when levels are matched', () => {
    expect(peak(struck(sceneOf(list({ frequency: 500, t60: 1, gain: 0 })), 0.3, 0.3))).toBe(0);
  });

  test.each([true, false])('frozen from a plate sounds like it (matching %s)', (levelMatching) => {
    const frozen = sceneOf(freezeModes(solvedModes(DEFAULT_PLATE), 1.5), { levelMatching });
    const plate = { ...frozen, zones: [{ id: 'a', layers: [{ models: [DEFAULT_PLATE] }] }] };
    const [a, b] = [plate, frozen].map((scene) => struck(scene, 0.31, 0.22, 0.2));
    expect(db(rms(difference(a, b)) / rms(a))).toBeLessThan(-22);
  });

  test.each([
    [list(), 'body.modes must have at least 1'],
    [list({ frequency: 1 }), 'body.modes[0] must have either t60 or decayRate'],
    [list({ frequency: 1, t60: 1, decayRate: 1 }), 'must have either t60 or decayRate'],
    [list({ frequency: 1, t60: 0 }), 't60 must be at least'],
    [list({ frequency: 1, t60: 1, shape: [[1], [1, 2]] }), 'shape must have rows of one length'],
    [{ kind: 'bell' }, 'body.kind is not a known kind'],
    [undefined, 'layers[0].models is missing'],
  ])('%j is refused', (body, message) => expect(() => parseScene(sceneOf(body))).toThrow(message));
});

describe.each([
  { kind: 'bar' },
  // Sounds shorter than 40 ms are left quieter, as they are for plates.
  { kind: 'volume', tauD: 1000 },
  list({ frequency: 300, t60: 1, gain: 40 }, { frequency: 900, t60: 0.5, gain: -7 }),
])('a body of the kind $kind', (body) => {
  test('is matched to an RMS of 0.04 over 150 ms, on average over positions', () => {
    const player = playerFor(sceneOf(body));
    const levels = Array.from({ length: 16 }, (_, i) => {
      player.performer.setExtraDecay(0);
      player.performer.strike({ x: (i + 0.5) / 16, y: (0.618 * i + 0.3) % 1 });
      const level = rms(player.render(0.15)[0]);
      player.performer.setExtraDecay(2000);
      player.render(0.03);
      return level;
    });
    expect(Math.abs(db(rms(levels) / 0.04))).toBeLessThan(1.5);
  });

  test('takes hand damping', () => {
    const [free, held] = [0, 20].map((decay) => {
      const player = playerFor(sceneOf(body));
      player.performer.setExtraDecay(decay);
      player.performer.strike({ x: 0.3, y: 0.3 });
      return rms(player.render(0.205)[0].subarray(0.195 * 48_000));
    });
    expect(Math.abs(db(held / free) - db(Math.exp(-20 * 0.2)))).toBeLessThan(0.5);
  });

  test('keeps the default plate, and is read back as it was saved', () => {
    const scene = parseScene(sceneOf(body));
    expect(scene.zones[0].layers[0].models).toEqual([DEFAULT_PLATE]);
    expect(parseScene(JSON.parse(JSON.stringify(scene)))).toEqual(scene);
  });
});

test('a ringing bar glides to a new pitch without a click', () => {
  const scene = parseScene(sceneOf({ kind: 'bar', fundamental: 200, partials: 1, tauD: 1000 }));
  const player = playerFor(scene);
  player.performer.strike({ x: 0.5, y: 0.5 });
  const before = player.render(0.1)[0];
  findControl(scene, 'zones/a/layers/0/body/fundamental').set(300);
  player.performer.setScene(structuredClone(scene));
  const after = player.render(0.4)[0];
  expect(db(tone(after, 300, 48_000, 4800).amplitude / peak(before))).toBeGreaterThan(-1.5);
  expect(db(peak(treble(after)) / peak(after))).toBeLessThan(-60);
});

test('a mapping moves the bodies that have its number, and leaves the others valid', () => {
  const layers = [
    { body: { kind: 'bar' } },
    { body: { kind: 'volume' } },
    { models: [DEFAULT_PLATE] },
  ];
  const source = { kind: 'column', column: 'x' };
  const mappings = [
    { source, target: 'layer/body/fundamental', input: [0, 2], output: [100, 400] },
  ];
  const data = { columns: [{ name: 'x', values: [1] }] };
  const scene = parseScene({ version: 1, zones: [{ id: 'a', layers }], mappings, data });
  const [bar, ...others] = atFirstRow(scene).zones[0].layers;
  expect(bar.body.fundamental).toBeCloseTo(200, 6);
  expect(others).toEqual(scene.zones[0].layers.slice(1));
});

test('altar modes and altar render take a body', async () => {
  const { altar, file, folder } = sandbox();
  const path = file('box.json', JSON.stringify(sceneOf({ kind: 'volume', length: 1, width: 0.7 })));
  expect(JSON.parse((await altar('modes', path, '--count', '2', '--json')).out)).toMatchObject([
    { l: 1, m: 0, n: 0, frequency: 171.5 },
    { l: 0, m: 1, n: 0, frequency: expect.closeTo(245, 6) },
  ]);
  expect((await altar('modes', path)).out).toMatch(/# +l +m +n +Freq.*\n +1 +1 +0 +0 +171\.50/);
  const output = `${folder}/box.wav`;
  expect((await altar('render', path, '--strike', '0.2,0.3', '--output', output)).status).toBe(0);
  const [sound] = readWav(readFileSync(output)).channels;
  expect(partial(sound, 171.5, 48_000, 4800, 24_000).t60).toBeCloseTo((6.9078 * 40) / 171.5, 1);
});
