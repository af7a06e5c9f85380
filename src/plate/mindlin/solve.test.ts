import { describe, expect, test } from 'vitest';
import { ellipse } from '../../geometry/figures';
import { covers } from '../../geometry/region';
import { plateSchema } from '../../scene/plateSchema';
import { circularModes } from '../../testing/circularPlate';
import { solvedModes } from '../../testing/plates';
import solids from '../../testing/reference/solids.json';
import { cents, db, rms } from '../../testing/signals';
import { regionOf } from '../shape';

const [E, DENSITY, POISSON] = [2e11, 7800, 0.3];
const STEEL = {
  youngsModulusX: E,
  youngsModulusY: E,
  density: DENSITY,
  poisson: POISSON,
  hardness: 150,
  metallicity: 1,
};

const plateOf = (fields) => plateSchema.parse({ material: STEEL, solver: 'mindlin', ...fields });
const frequenciesOf = (fields, count?) =>
  solvedModes(plateOf(fields), count).modes.map(({ frequency }) => frequency);
const worst = (found, expected) =>
  Math.max(...expected.map((frequency, i) => Math.abs(cents(found[i], frequency))));
/** √(B/ρh) */
const bendingSpeed = (thickness) => thickness * Math.sqrt(E / (12 * (1 - POISSON ** 2) * DENSITY));
const centredDisc = (share) =>
  ellipse({ left: (1 - share) / 2, bottom: (1 - share) / 2, width: share, height: share });

test.each(solids)('$name: 40 modes are within 8 cents of the solid’s', ({ plate, frequencies }) => {
  const audible = frequencies.filter((frequency) => frequency < 16_000);
  expect(worst(frequenciesOf(plate), audible)).toBeLessThan(8);
});

describe('thin discs and annuli have their exact frequencies', () => {
  const DISC = { length: 1, width: 1, thickness: 0.0005, outline: ellipse() };
  const unit = bendingSpeed(DISC.thickness) / (2 * Math.PI * 0.25);
  test.each([
    ['free', 0, 5.358],
    ['hinged', 0, 4.935],
    ['clamped', 0, 10.216],
    ['free', 0.5, 4.27],
    ['hinged', 0.3, 4.664],
  ])('%s, with a hole of %s', (rim, hole, published) => {
    const exact = circularModes({ rim, hole, poisson: POISSON, highest: 13 });
    expect(exact[0]).toBeCloseTo(published, 2);
    expect(exact.length).toBeGreaterThan(30);
    const found = frequenciesOf({ ...DISC, rim, holes: hole ? [centredDisc(hole)] : [] });
    expect(
      worst(
        found,
        exact.map((value) => value * unit),
      ),
    ).toBeLessThan(4);
  });

  test('on a stand, only the modes that move the centre change', () => {
    const found = frequenciesOf({ ...DISC, supports: [[0.5, 0.5]] });
    // Southwell's umbrella mode comes first, and the free disc's lowest pair follows.
    expect(
      worst(
        found,
        [3.752, 5.358, 5.358].map((value) => value * unit),
      ),
    ).toBeLessThan(4);
  });
});

test.each(['ffff', 'cfff', 'hfff', 'chfc'])(
  'a thin rectangle %s agrees with Ritz’s 100 modes',
  (letters) => {
    const [left, right, bottom, top] = [...letters].map(
      (letter) => ({ f: 'free', h: 'hinged', c: 'clamped' })[letter],
    );
    const plate = {
      length: 0.6,
      width: 0.37,
      thickness: 0.0002,
      edges: { left, right, bottom, top },
    };
    expect(worst(frequenciesOf(plate), frequenciesOf({ ...plate, solver: 'ritz' }))).toBeLessThan(
      5,
    );
  },
);

test('a hinged polygon of 12 sides has the fundamental that follows from its membrane’s', () => {
  const outline = ellipse(undefined, 12);
  // The membrane's eigenvalue on a polygon of area π, as a series in 1/sides. Ours has an area of 0.75.
  const membrane = 5.7832 * (1 + 4.808 / 12 ** 3 + 12.44 / 12 ** 5);
  const exact = (bendingSpeed(0.002) * membrane) / (2 * 0.75);
  const [found] = frequenciesOf({ length: 1, width: 1, thickness: 0.002, outline, rim: 'hinged' });
  expect(Math.abs(cents(found, exact))).toBeLessThan(8);
});

test('a strip twists as Saint-Venant says, which takes the layer along its edges', () => {
  const [length, width, thickness] = [1, 0.025, 0.001];
  const { modes } = solvedModes(plateOf({ length, width, thickness }));
  const torsion = ((width * thickness ** 3) / 3) * (1 - (0.63 * thickness) / width);
  const inertia = (width * thickness * (width ** 2 + thickness ** 2)) / 12;
  const exact = Math.sqrt(((E / (2 + 2 * POISSON)) * torsion) / (DENSITY * inertia)) / (2 * length);
  // Without the layer it would be 22 cents higher.
  expect(Math.abs(cents(modes.find(({ n }) => n === 1).frequency, exact))).toBeLessThan(3);
});

describe('a thick hinged rectangle', () => {
  const PLATE = { length: 0.41, width: 0.3, thickness: 0.006, rim: 'hinged' };

  /** Mindlin's own solution: the lower root for each pair of half waves. */
  function exactFrequencies({ length, width, thickness: h }) {
    const shear = ((5 / (6 - POISSON)) * E * h) / (2 + 2 * POISSON);
    const [mass, rotary] = [DENSITY * h, (DENSITY * h ** 3) / 12];
    const bending = mass * bendingSpeed(h) ** 2;
    return Array.from({ length: 3600 }, (_, i) => {
      const k2 =
        Math.PI ** 2 * ((((i % 60) + 1) / length) ** 2 + ((Math.floor(i / 60) + 1) / width) ** 2);
      const half = (shear * k2) / mass / 2 + (bending * k2 + shear) / rotary / 2;
      const square = half - Math.sqrt(half ** 2 - (shear * bending * k2 ** 2) / (mass * rotary));
      return Math.sqrt(square) / (2 * Math.PI);
    }).sort((a, b) => a - b);
  }

  test.each([0.0056, 0.006, 0.0064])(
    'has Mindlin’s frequencies at %s m, between the solved steps too',
    (thickness) => {
      const plate = { ...PLATE, thickness };
      expect(worst(frequenciesOf(plate), exactFrequencies(plate).slice(0, 100))).toBeLessThan(4);
    },
  );

  test('goes on to 1024 modes with the right density, and no gap or heap at the seam', () => {
    const [found, exact] = [frequenciesOf(PLATE, 1024), exactFrequencies(PLATE)];
    expect(found).toEqual(found.toSorted((a, b) => a - b));
    for (const rank of [100, 105, 120, 200, 400, 700, 1023]) {
      const below = exact.filter((frequency) => frequency <= found[rank]).length;
      expect(Math.abs(below - rank), `${rank}`).toBeLessThan(3 + 0.01 * rank);
    }
  });

  test('has sines for shapes, and numbers them by their half waves', () => {
    const { modes, shapes } = solvedModes(plateOf(PLATE));
    const at = shapes.at(0.23, 0.61);
    modes.slice(0, 20).forEach(({ m, n }, rank) => {
      const exact = 2 * Math.sin(m * Math.PI * 0.23) * Math.sin(n * Math.PI * 0.61);
      expect(Math.abs(at[rank]), `${m} ${n}`).toBeCloseTo(Math.abs(exact), 2);
    });
  });
});

test('a point mass lowers the fundamental as the sum over a hinged plate’s modes says', () => {
  const [length, width, thickness, mass, at] = [0.5, 0.4, 0.001, 0.3, [0.3, 0.45]];
  const plateMass = DENSITY * length * width * thickness;
  const terms = Array.from({ length: 10_000 }, (_, i) => {
    const [m, n] = [(i % 100) + 1, Math.floor(i / 100) + 1];
    const frequency =
      (Math.PI / 2) * bendingSpeed(thickness) * ((m / length) ** 2 + (n / width) ** 2);
    return { frequency, shape: 2 * Math.sin(m * Math.PI * at[0]) * Math.sin(n * Math.PI * at[1]) };
  });
  let [low, high] = [0, terms[0].frequency];
  while (high - low > 1e-6) {
    const f = (low + high) / 2;
    const give = terms.reduce(
      (sum, { frequency, shape }) => sum + shape ** 2 / (frequency ** 2 - f * f),
      0,
    );
    [low, high] = (mass / plateMass) * f * f * give < 1 ? [f, high] : [low, f];
  }
  expect(cents(low, terms[0].frequency)).toBeLessThan(-300);
  const [found] = frequenciesOf({
    length,
    width,
    thickness,
    rim: 'hinged',
    masses: [{ at, mass }],
  });
  expect(Math.abs(cents(found, low))).toBeLessThan(2);
});

describe.each(['clamped steel disc with a hole', 'aluminium L'])('%s', (title) => {
  const plate = plateOf({ ...solids.find(({ name }) => name === title).plate, modeCount: 200 });
  const onPlate = (_, i) => covers(regionOf(plate), [(i % 97) / 96, Math.floor(i / 97) / 96]);

  test('every shape has a mean square of 1 over the true outline, above the seam too', () => {
    const { shapes } = solvedModes(plate);
    for (const rank of [0, 7, 50, 99, 100, 150, 199]) {
      expect(Math.abs(db(rms(shapes.grid(rank, 97, 97).filter(onPlate)))), `${rank}`).toBeLessThan(
        rank < 100 ? 0.3 : 1.5,
      );
    }
  });

  test('a strike drives the modes above the seam as hard as those below, at the rim too', () => {
    const { shapes, modes } = solvedModes(plate);
    for (const point of [
      [0.2, 0.3],
      [0.02, 0.5],
      [0.8, 0.3],
    ]) {
      const at = shapes.at(...point);
      expect(Math.abs(db(rms(at.slice(100, 140)) / rms(at.slice(60, 100))))).toBeLessThan(3);
    }
    const meanOf = (first, key) => rms(modes.slice(first, first + 5).map((mode) => mode[key]));
    for (const key of ['decayRate', 'inputGain', 'radiationEfficiency']) {
      expect(Math.abs(db(meanOf(100, key) / meanOf(95, key))), key).toBeLessThan(2);
    }
  });
});

test('mass and radiation follow the true area, and a tap in the hole sounds at its edge', () => {
  const ring = {
    length: 0.1,
    width: 0.1,
    thickness: 0.0002,
    outline: ellipse(),
    holes: [centredDisc(0.5)],
  };
  const { mass, modes, shapes } = solvedModes(plateOf(ring));
  const area = 0.75 * Math.PI * 0.05 ** 2;
  expect(mass / (DENSITY * area * 0.0002)).toBeCloseTo(1, 2);
  // The lowest mode radiates as a dipole (Eq. 20).
  expect(
    modes[0].radiationEfficiency / ((4 * area ** 2 * modes[0].frequency ** 4) / 344 ** 4),
  ).toBeCloseTo(1, 2);
  expect(Math.abs(db(rms(shapes.at(0.6, 0.5)) / rms(shapes.at(0.751, 0.5))))).toBeLessThan(1);
});
