import { expect, test } from 'vitest';
import { encodeSamples } from '../formats/samples';
import { measureTable } from '../rig/calibrate/measure';
import { wiringOf } from '../rig/calibration';
import { presetRig } from '../rig/rig';
import { onlyStages } from '../rig/stages';
import { parseScene } from '../scene/scene';
import { engineModule } from '../testing/engine';
import { DRIFTED, excessOf, LEANED_ON } from '../testing/excess';
import { ALUMINIUM, virtualLoop } from '../testing/loop';
import { SOLUTIONS } from '../testing/plates';
import { gainFromPaths } from './margin';

test('on the paper’s rig, the sound stays within 3 dB through drift and under a leaning hand', async () => {
  const { rig: bare, loop } = virtualLoop('paper', {}, 1, ALUMINIUM, { roundTrip: 178 });
  const calibration = await measureTable(loop, bare);
  const [scene, rig] = [parseScene(ALUMINIUM), { ...bare, calibration }];
  const gain = gainFromPaths({ scene, rig, calibration }, SOLUTIONS);
  const trial = {
    module: engineModule,
    solutions: SOLUTIONS,
    scene,
    rig,
    roundTrip: 178,
    position: { x: 0, y: 0 },
  };
  const [drifted, leanedOn] = [DRIFTED, LEANED_ON].map((change) =>
    excessOf({ ...trial, ...change }),
  );
  expect(Math.abs(drifted(gain))).toBeLessThan(3);
  expect(Math.abs(leanedOn(gain))).toBeLessThan(3);
  expect(leanedOn(gain + 10)).toBeGreaterThan(3);
}, 120_000);

/** For a pickup that hears its exciter through a plain delay. */
function gainOf(zones, { coupling = 1, stages = [], ...more } = {}) {
  const rig = presetRig('single', { stages: onlyStages(...stages) });
  const paths = [{ input: 0, output: 0, response: encodeSamples([coupling]) }];
  const calibration = {
    sampleRate: 48_000,
    wiring: wiringOf(rig),
    delays: [256],
    paths,
    equalisers: [],
    notches: [],
    ...more,
  };
  const scene = parseScene({
    version: 1,
    zones: zones.map((zone, i) => ({ id: `z${i}`, ...zone })),
  });
  return gainFromPaths({ scene, rig, calibration }, SOLUTIONS);
}

const layer = (level = 0) => ({ models: [{ ...ALUMINIUM, modeCount: 20 }], level });
const strip = (left, right) => [
  [left, 0],
  [right, 0],
  [right, 1],
  [left, 1],
];
const PLATE = [{ layers: [layer()] }];

test('the gain falls by as much as the paths or the equaliser rise', () => {
  const plain = gainOf(PLATE);
  const equalisers = [{ output: 0, response: encodeSamples([10]) }];
  expect(gainOf(PLATE, { coupling: 10 })).toBe(plain - 20);
  expect(gainOf(PLATE, { equalisers, stages: ['equaliser'] })).toBe(plain - 20);
  expect(gainOf(PLATE, { equalisers })).toBe(plain);
});

test('subtraction counts only while its delay is tracked, and never for more than 26 dB', () => {
  const plain = gainOf(PLATE);
  const won = gainOf(PLATE, { stages: ['subtraction', 'tracking'] }) - plain;
  expect(won).toBeGreaterThan(10);
  expect(won).toBeLessThanOrEqual(26);
  expect(gainOf(PLATE, { stages: ['subtraction'] })).toBeLessThan(plain);
});

test('the loudest of 1024 zones decides, and a layer that is faded out does not', () => {
  const zones = Array.from({ length: 1024 }, (_, i) => ({
    polygon: strip(i / 1024, (i + 1) / 1024),
    layers: [layer(i === 700 ? 0 : -20), layer(6)],
  }));
  expect(gainOf(zones)).toBe(gainOf(PLATE));
});

test('a scene that is silent, or a rig with no paths, sets no limit', () => {
  expect(
    gainOf(PLATE, { paths: [], stages: ['shift', 'subtraction', 'tracking'] }),
  ).toBeGreaterThan(30);
  expect(
    gainOf([
      { layers: [{ models: [{ ...ALUMINIUM, length: 0.02, width: 0.02, thickness: 0.02 }] }] },
    ]),
  ).toBeGreaterThan(30);
});
