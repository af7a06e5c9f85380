import { expect, test, vi } from 'vitest';
import { INBOX_WORDS } from '../../wasm/protocol/engine';
import { allEdges } from '../plate/plate';
import { Solutions } from '../plate/solutions';
import { solveRitz } from '../plate/ritz/solve';
import { parseScene } from '../scene/scene';
import { playerFor } from '../testing/engine';
import { draw, sheet, straight } from '../testing/pen';
import { SOLUTIONS, testPlate } from '../testing/plates';
import { db, rms } from '../testing/signals';
import { Performer } from './performer';

const MIDDLE = { x: 0.5, y: 0.5 };

test('a flood of strikes on the largest layers fits into one batch', () => {
  const layers = Array(8).fill({ models: [testPlate({ thickness: 3e-4, modeCount: 1024 })] });
  // Only the soft border of each reaches the middle, so all four sound there.
  const polygon = [
    [0, 0],
    [0.4, 0],
    [0.4, 1],
    [0, 1],
  ];
  const zones = [...'abcd'].map((id) => ({ id, polygon, softness: 0.5, layers }));
  const { performer } = playerFor({ version: 1, zones });
  for (let i = 0; i < 40; i++) performer.strike(MIDDLE);
  const { length } = performer.flush();
  expect(length).toBeGreaterThan(32 * 4 * 1024);
  expect(length).toBeLessThanOrEqual(INBOX_WORDS);
});

test('a stroke is matched to the exact modes, once they have replaced an estimate', () => {
  const plate = testPlate({ edges: allEdges('free'), solver: 'ritz', modeCount: 3 });
  const scene = sheet('pencil', { tubeLevel: -60 }, { ...plate, viscousDamping: 200 });
  const problems = [];
  const solutions = new Solutions((problem) => void problems.push(problem));

  const touched = () => {
    const player = playerFor(scene, 48_000, solutions);
    player.performer.tellPens({ id: 9, ...MIDDLE, time: 0 });
    player.performer.tellPens({ id: 9, lifted: true });
    player.render(0.2);
    return player;
  };
  const level = (player) => rms(draw(scene, straight(0.2), { seconds: 0.2, player }));

  const early = touched();
  early.performer.addSolutions([solveRitz(problems[0], 3)]);
  expect(db(level(early) / level(touched()))).toBeCloseTo(0, 3);
});

test('an unchanged list of modes is not read again for each batch', () => {
  const body = { kind: 'modes', modes: [{ frequency: 440, t60: 1 }] };
  const scene = parseScene({ version: 1, zones: [{ id: 'list', layers: [{ body }] }] });
  const [mode] = scene.zones[0].layers[0].body.modes;
  const read = vi.fn(() => 440);
  Object.defineProperty(mode, 'frequency', { get: read });

  const performer = new Performer(48_000, scene, SOLUTIONS, () => undefined);
  const move = (time) => {
    performer.tellPens({ id: 1, x: 0.5 + time / 1000, y: 0.5, time });
    performer.flush();
  };
  move(0);
  expect(read).toHaveBeenCalled();
  read.mockClear();
  move(8);
  expect(read).not.toHaveBeenCalled();
});
