import { expect, test } from 'vitest';
import { parseScene } from '../scene/scene';
import { mode, TestBank } from '../testing/bank';
import { playerFor } from '../testing/engine';
import { solvedModes, testPlate } from '../testing/plates';
import { difference, peak, tone } from '../testing/signals';

/** The Fourier transform of a Hann pulse of unit area, at frequency times duration. */
const hann = (x) => Math.abs(Math.sin(Math.PI * x) / (Math.PI * x * (1 - x * x)));

test.each([96, 150.5])('a contact of %f frames has the spectrum of a Hann pulse', (frames) => {
  for (const x of [0.25, 0.72, 1.5, 2, 2.5, 3]) {
    const pitch = (x * 48_000) / frames;
    const [soft, sharp] = [frames, 1].map((contact) => {
      const sound = new TestBank([mode(pitch, 30)]).strike(contact).render(0.1);
      return tone(sound, pitch, 48_000, 480).amplitude;
    });
    expect(soft / sharp).toBeCloseTo(hann(x), 2);
  }
});

const plate = testPlate({ modeCount: 6 });

function strike(positions, { hardness = 0.5, force = 0.2 } = {}) {
  const scene = parseScene(plate);
  const player = playerFor({ ...scene, mallet: { ...scene.mallet, hardness } });
  for (const position of positions) player.performer.strike(position, force);
  return player.render(0.3)[0];
}

const [corner, middle] = [
  { x: 0.13, y: 0.21 },
  { x: 0.5, y: 0.5 },
];
const pitches = solvedModes(parseScene(plate).zones[0].layers[0].models[0]).modes.map(
  (m) => m.frequency,
);
const balance = (sound, rank) =>
  tone(sound, pitches[rank], 48_000, 480).amplitude /
  tone(sound, pitches[0], 48_000, 480).amplitude;

test('felt is duller than steel, as a contact of 4 ms is', () => {
  const [felt, steel] = [0, 1].map((hardness) => balance(strike([corner], { hardness }), 5));
  expect(felt / steel).toBeCloseTo(hann(0.004 * pitches[5]) / hann(0.004 * pitches[0]), 2);
});

test('a strike on a nodal line leaves that mode out', () => {
  expect(balance(strike([corner]), 1)).toBeGreaterThan(0.1);
  expect(balance(strike([middle]), 1)).toBeLessThan(1e-3);
});

test('the level follows the force', () => {
  expect(peak(strike([corner], { force: 0.4 })) / peak(strike([corner]))).toBeCloseTo(2, 3);
});

test('two strikes at once add up', () => {
  const both = strike([corner, middle]);
  const rest = difference(difference(both, strike([corner])), strike([middle]));
  expect(peak(rest) / peak(both)).toBeLessThan(1e-4);
});
