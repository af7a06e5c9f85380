import { expect, test } from 'vitest';
import { mode } from '../../testing/bank';
import { playerFor } from '../../testing/engine';
import { testPlate } from '../../testing/plates';
import { db, rms } from '../../testing/signals';
import { parseScene } from '../scene';
import { malletMatch, matchLevel } from './resonances';

function loudness(plate, levelMatching, hardness = 0.5) {
  const scene = parseScene(testPlate(plate));
  const player = playerFor({ ...scene, levelMatching, mallet: { ...scene.mallet, hardness } });
  player.performer.strike({ x: 0.31, y: 0.16 }, 0.25);
  return db(rms(player.render(0.15)[0]));
}

const spread = (levels) => Math.max(...levels) - Math.min(...levels);

test('matching brings very different plates within 6 dB', () => {
  const plates = [
    {},
    { material: 'gold', thickness: 0.03 },
    { material: 'glass', length: 0.2, width: 0.15 },
    { material: 'spruce' },
    { material: 'steel', length: 2, width: 1, thickness: 0.001 },
  ];
  expect(spread(plates.map((plate) => loudness(plate, false)))).toBeGreaterThan(20);
  expect(spread(plates.map((plate) => loudness(plate, true)))).toBeLessThan(6);
});

test('soft and hard mallets are within 3 dB', () => {
  expect(spread([0.25, 0.5, 1].map((hardness) => loudness({}, true, hardness)))).toBeLessThan(3);
});

test('matching keeps the balance between modes', () => {
  const modes = [mode(200, 1, 3), mode(900, 2, 1)];
  matchLevel(modes);
  const [low, high] = modes.map(({ inputGain, outputGain }) => inputGain * outputGain);
  expect(low / high).toBeCloseTo(3, 9);
});

test('a mallet far too soft for a plate is boosted by no more than 20 dB', () => {
  const modes = [mode(15_000, 1)];
  matchLevel(modes);
  expect(db(malletMatch(modes, 0.004))).toBeCloseTo(20, 9);
});
