import { expect, test } from 'vitest';
import { seededRandom, TAU } from '../../../dsp/math';
import { InputError } from '../../../formats/errors';
import { ellipse } from '../../../geometry/figures';
import { areaOf } from '../../../geometry/region';
import { parseScene } from '../../../scene/scene';
import { cents } from '../../../testing/signals';
import { MATERIAL_NAMES } from '../../materials';
import { plateModes } from '../../modes';
import { problemOf, Solutions } from '../../solutions';
import { DRAFT, FULL, mindlinSolver } from '../solve';
import { areaRule, mapped } from '../triangle';
import { meshOf } from './mesh';

const PLAIN = { material: 'brass', length: 0.3, width: 0.3, thickness: 0.002 };
const plateOf = (fields) => parseScene({ ...PLAIN, ...fields }).zones[0].layers[0].models[0];

const around = (corners, radius, [x, y] = [0.5, 0.5]) =>
  Array.from({ length: corners }, (_, i) => {
    const [angle, reach] = [(TAU * i) / corners, radius(i, (TAU * i) / corners)];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });

/** Scribbles, stars, coasts, sieves, saws, thin rings and shaky circles. Some cannot be plates. */
function randomPlate(seed) {
  const random = seededRandom(seed);
  const upTo = (least, most) => least + Math.floor(random() * (most - least));
  const waves = Array.from({ length: 40 }, (_, k) => [
    k + 2,
    (0.1 * random()) / (k + 2),
    TAU * random(),
  ]);
  const small = random() ** 3;
  const figures = [
    () => ({ outline: Array.from({ length: upTo(3, 7) }, () => [random(), random()]) }),
    () => ({ outline: around(upTo(3, 24), () => 0.08 + 0.42 * random()) }),
    () => ({
      outline: around(upTo(200, 2000), (_, angle) =>
        waves.reduce((sum, [k, size, phase]) => sum + size * Math.cos(k * angle + phase), 0.3),
      ),
    }),
    () => ({
      holes: Array.from({ length: upTo(1, 6) }, () =>
        around(upTo(3, 30), () => 0.003 + 0.19 * small, [
          0.2 + 0.6 * random(),
          0.2 + 0.6 * random(),
        ]),
      ),
    }),
    () => ({ outline: around(2 * upTo(8, 50), (i) => (i % 2 ? 0.48 - 0.1 * small : 0.5)) }),
    () => ({
      outline: ellipse(),
      holes: [around(100, () => 0.485 - 0.3 * small, [0.5 + 0.014 * random(), 0.5])],
    }),
    () => ({ outline: around(upTo(500, 5000), () => 0.5 - 0.002 * small * random()) }),
  ];
  return plateOf({
    ...figures[seed % figures.length](),
    material: MATERIAL_NAMES[upTo(0, MATERIAL_NAMES.length)],
    rim: ['free', 'hinged', 'clamped'][upTo(0, 3)],
    length: 0.1 * 10 ** random(),
    thickness: 10 ** (2.5 * random() - 4),
  });
}

function plausiblePlates(count) {
  return Array.from({ length: count }).flatMap((_, seed) => {
    try {
      return randomPlate(seed);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^(outline|holes\[\d\]) (crosses|lies|is a sliver)/);
      return [];
    }
  });
}

const areasIn = (problem) =>
  meshOf(problem, FULL).flatMap(({ outline }) =>
    areaRule(2).map(({ at, weight }) => weight * mapped(outline, at).stretch),
  );

test('a random polygon is refused by name, or covered by triangles of its area with none folded', () => {
  const plates = plausiblePlates(56);
  expect(plates.length).toBeGreaterThan(40);
  for (const problem of plates.map(problemOf)) {
    const areas = areasIn(problem);
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas.reduce((sum, area) => sum + area) / areaOf(problem)).toBeCloseTo(1, 2);
  }
});

test('a sieve keeps all its holes, though they need a coarser mesh', () => {
  const holes = Array.from({ length: 64 }, (_, i) =>
    around(32, () => 0.035, [((i % 8) + 0.5) / 8, (Math.floor(i / 8) + 0.5) / 8]),
  );
  const problem = problemOf(plateOf({ holes }));
  expect(areasIn(problem).reduce((sum, area) => sum + area) / areaOf(problem)).toBeCloseTo(1, 2);
});

const solve = mindlinSolver();
const drafted = (plate) =>
  plateModes(plate, new Solutions((problem) => ({ ...solve(problem, DRAFT), draft: false })), 300);

test('random and extreme plates have finite modes in order, and none that could blast', () => {
  const extremes = [
    { length: 50, width: 0.002, thickness: 1e-5 },
    { length: 0.002, width: 0.002, thickness: 1 },
    { length: 5, width: 0.01, rim: 'clamped' },
    {
      masses: [{ at: [0, 0], mass: 1000 }],
      supports: [
        [0, 0],
        [0, 0],
        [1, 1],
      ],
    },
  ];
  for (const plate of [
    ...plausiblePlates(21),
    ...extremes.map((fields) => plateOf({ ...fields, solver: 'mindlin' })),
  ]) {
    const { modes, shapes } = drafted(plate);
    modes.forEach(({ frequency, decayRate, peakGain }, rank) => {
      if (!(
        frequency > 0 &&
        frequency >= (modes[rank - 1]?.frequency ?? 0) &&
        decayRate > 0 &&
        peakGain < Infinity
      )) {
        expect.fail(`Mode ${rank} of ${JSON.stringify(plate).slice(0, 200)}`);
      }
    });
    for (const place of [0, 0.31, 0.5, 1])
      expect(Math.max(...shapes.at(place, place).map(Math.abs))).toBeLessThan(100);
  }
});

test('a disc of 20,000 corners, drawn clockwise and closed, needs no more triangles than one of 96', () => {
  const outline = ellipse(undefined, 19_996).reverse();
  const [fine, usual] = [[...outline, outline[0]], ellipse()].map((outline) =>
    plateOf({ outline }),
  );
  expect(meshOf(problemOf(fine), FULL).length).toBeLessThan(
    1.2 * meshOf(problemOf(usual), FULL).length,
  );
  expect(
    Math.abs(cents(drafted(fine).modes[0].frequency, drafted(usual).modes[0].frequency)),
  ).toBeLessThan(2);
});

// prettier-ignore
test.each([
  [{ outline: [[0, 0], [1, 1], [1, 0], [0, 1]] }, 'outline crosses or touches itself near (0.5, 0.5).'],
  [{ outline: [[0, 0], [0, 0], [0, 0]] }, 'outline encloses no area.'],
  [{ outline: [[0, 0], [1, 1], [0.5, 0.501]] }, 'outline is a sliver'],
  [{ outline: [[0, 0], [1, 0], [0, 1]], holes: [[[0.8, 0.8], [0.9, 0.8], [0.9, 0.9]]] }, 'holes[0] lies outside the outline.'],
  [{ holes: [[[0.4, 0], [0.6, 0], [0.6, 1], [0.4, 1]]] }, 'holes[0] crosses or touches the outline'],
  [{ holes: [around(8, () => 0.1), around(8, () => 0.3)] }, 'holes[0] lies inside another hole.'],
  [{ outline: ellipse(undefined, 20_004) }, 'outline must have at most 20000 entries.'],
  [{ outline: around(20_000, (i) => (i % 2 ? 0.005 : 0.5)) }, 'outline has too many sides close together'],
  [{ outline: ellipse(), supports: [[0, 0]] }, 'supports[0] does not lie on the plate.'],
  [{ outline: ellipse(), solver: 'ritz' }, 'solver must be mindlin'],
])('an impossible plate is refused: %#', (fields, message) => {
  expect(() => plateOf(fields)).toThrow(message);
});

test('only a plate with an outline, holes or a rim gets the new solver unasked', () => {
  const solvers = [{}, { rim: 'clamped' }, { holes: [] }, { outline: ellipse() }].map(
    (fields) => plateOf(fields).solver,
  );
  expect(solvers).toEqual(['ritz', 'mindlin', 'mindlin', 'mindlin']);
});
