import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SOLUTIONS, solvedModes, testPlate } from '../../testing/plates';
import plates from '../../testing/reference/plates.json';
import published from '../../testing/reference/published.json';
import { cents } from '../../testing/signals';
import { completeMaterial } from '../materials';
import { plateModes } from '../modes';
import { allEdges, EDGE_CONDITIONS } from '../plate';
import { stiffnessOf } from '../stiffness';
import { ritzModes } from './modes';
import { Solutions } from '../solutions';
import { basisSizes, solveRitz } from './solve';

const ritz = (changes) => testPlate({ solver: 'ritz', ...changes });
const edges = (left, right, bottom, top) => ({ left, right, bottom, top });
const frequencies = (plate, count, solutions = SOLUTIONS) =>
  plateModes(plate, solutions, count).modes.map((mode) => mode.frequency);
const stiffness = (plate) => stiffnessOf(plate, completeMaterial(plate.material));
const worst = (found, expected) =>
  Math.max(...expected.map((f, i) => Math.abs(cents(found[i], f))));
const pitches = ({ modes }) => modes.map(({ energy }) => Math.sqrt(energy));
const FREE_SQUARE = ritz({ length: 0.3, width: 0.3, edges: allEdges('free') });

describe('frequencies', () => {
  test.each(plates.map((one, i) => [i, one]))('reference plate %i is within 0.1 cent', (_, one) => {
    const found = frequencies({ ...one.plate, solver: 'ritz' }, 40);
    expect(worst(found, one.converged.frequency)).toBeLessThan(0.1);
  });

  test.each(published)(
    'meet $source within 0.1 %',
    ({ edges, lengthOverWidth, poisson, values }) => {
      const material = { ...completeMaterial('steel'), poisson, shearModulus: undefined };
      const plate = ritz({ material, edges, length: lengthOverWidth, width: 1 });
      const bending = (205e9 * plate.thickness ** 3) / (12 * (1 - poisson ** 2));
      const scale = 2 * Math.PI * plate.length ** 2 * Math.sqrt((7850 * plate.thickness) / bending);
      frequencies(plate, values.length).forEach((frequency, i) =>
        expect(Math.abs((frequency * scale) / values[i] - 1)).toBeLessThan(1e-3),
      );
    },
  );

  test('a long bar bends as Euler and Bernoulli’s beam does', () => {
    const bar = ritz({ material: 'steel', length: 2, width: 0.01, edges: allEdges('free') });
    const speed = Math.sqrt(205e9 / 7850 / 12) * bar.thickness;
    const beam = [4.730041, 7.853205, 10.995608].map(
      (root) => (root ** 2 * speed) / (2 * Math.PI * 4),
    );
    expect(worst(frequencies(bar, 3), beam)).toBeLessThan(0.2);
  });

  test.each([
    ['a clamped bar', { length: 1, width: 0.02, edges: edges('clamped', 'free', 'free', 'free') }],
    [
      'a strip held along one side',
      { length: 1, width: 0.05, edges: edges('free', 'free', 'clamped', 'free') },
    ],
    ['a spruce bar', { material: 'spruce', length: 0.05, width: 0.6, edges: allEdges('free') }],
    [
      'clamped carbon',
      { material: 'carbon', length: 0.2, edges: edges('clamped', 'free', 'free', 'free') },
    ],
  ])('%s does not change with a larger basis', (_, changes) => {
    const k = stiffness(ritz(changes));
    const larger = basisSizes(k, 100).map((size) => Math.ceil(1.25 * size) + 2);
    const expected = pitches(solveRitz(k, 100, larger)).slice(0, 40);
    expect(worst(pitches(solveRitz(k)), expected)).toBeLessThan(0.2);
  });

  test('any plate that a scene accepts has finite, ascending modes with distinct keys', () => {
    const between = (low, high) => fc.nat(1000).map((n) => low * (high / low) ** (n / 1000));
    const edge = fc.constantFrom(...EDGE_CONDITIONS);
    const modulus = between(1e6, 2e12);
    const constants = { youngsModulusX: modulus, youngsModulusY: modulus, shearModulus: modulus };
    const plate = fc.record({
      material: fc.record({ ...constants, poisson: fc.constantFrom(0, 0.3, 0.5) }),
      length: between(0.002, 50),
      width: between(0.002, 50),
      edges: fc.record({ left: edge, right: edge, bottom: edge, top: edge }),
    });
    const holds = (one) => {
      const material = { ...completeMaterial('glass'), ...one.material };
      const { modes, shapes } = solvedModes(ritz({ ...one, material }), 120);
      expect(new Set(modes.map(({ key }) => key)).size).toBe(120);
      modes.forEach((mode, i) =>
        expect(mode.frequency).toBeGreaterThanOrEqual(modes[i - 1]?.frequency ?? 1e-30),
      );
      expect([...modes.map(({ t60 }) => t60), ...shapes.at(0.3, 1)].every(Number.isFinite)).toBe(
        true,
      );
    };
    fc.assert(fc.property(plate, holds), { seed: 6, numRuns: 4, endOnFailure: true });
  });
});

describe('shapes', () => {
  test('a free square has the cross and the ring, 370 cents apart', () => {
    const { modes, shapes } = solvedModes(ritz({ ...FREE_SQUARE, material: 'steel' }), 3);
    expect(Math.abs(cents(modes[2].frequency, modes[1].frequency) - 365)).toBeLessThan(15);
    for (const t of [0.1, 0.3, 0.8]) {
      expect(shapes.at(t, t)[1]).toBeCloseTo(0, 4);
      expect(shapes.at(t, 1 - t)[1]).toBeCloseTo(0, 4);
    }
    for (let angle = 0; angle < 6.3; angle += 0.5) {
      const [inner, outer] = [0.33, 0.47].map(
        (r) => shapes.at(0.5 + r * Math.cos(angle), 0.5 + r * Math.sin(angle))[2],
      );
      expect(inner * outer).toBeLessThan(0);
    }
    expect([modes[1], modes[2]].map(({ m, n }) => `${m},${n}`).sort()).toEqual(['0,2', '2,0']);
  });

  test('the share of bending that makes heat is that of the shape’s Laplacian', () => {
    const { modes, shapes } = ritzModes(stiffness(FREE_SQUARE), 1, 3, SOLUTIONS);
    const [n, h] = [24, 0.01];
    const laplacians = Array.from({ length: n * n }, (_, i) => {
      const [x, y] = [((i % n) + 0.5) / n, (Math.floor(i / n) + 0.5) / n];
      const around = [
        shapes.at(x - h, y),
        shapes.at(x + h, y),
        shapes.at(x, y - h),
        shapes.at(x, y + h),
      ];
      return shapes
        .at(x, y)
        .map((w, rank) => around.reduce((sum, v) => sum + v[rank] - w, 0) / h ** 2);
    });
    modes.forEach(({ frequency, dilatation }, rank) => {
      const mean = laplacians.reduce((sum, values) => sum + values[rank] ** 2, 0) / n ** 2;
      expect(dilatation).toBeCloseTo(mean / Math.PI ** 4 / frequency ** 2, 1.5);
    });
    expect(modes[2].dilatation).toBeGreaterThan(4 * modes[1].dilatation);
  });

  test('a hinged plate has the sines, names and damping of the closed form', () => {
    const [found, exact] = [ritz({ width: 0.37 }), testPlate({ width: 0.37 })].map((p) =>
      solvedModes(p, 40),
    );
    const [a, b] = [found, exact].map(({ shapes }) => shapes.at(0.23, 0.61));
    exact.modes.forEach(({ m, n, key, lossFactor }, rank) => {
      expect(found.modes[rank]).toMatchObject({ m, n, key });
      expect(found.modes[rank].lossFactor / lossFactor).toBeCloseTo(1, 4);
      expect(a[rank]).toBeCloseTo(b[rank], 3);
    });
  });

  test('they are orthonormal, keep a clamped edge still, and agree on the grid', () => {
    const { shapes } = solvedModes(ritz({ edges: edges('clamped', 'free', 'free', 'free') }), 110);
    const n = 161;
    const simpson = (i) => (i === 0 || i === n - 1 ? 1 : 2 + 2 * (i % 2)) / (3 * (n - 1));
    const ranks = [0, 1, 7, 8, 50];
    const grids = ranks.map((rank) => shapes.grid(rank, n, n));
    grids.forEach((a, i) =>
      grids.forEach((b, j) => {
        const product = a.reduce(
          (sum, v, at) => sum + v * b[at] * simpson(at % n) * simpson(Math.floor(at / n)),
          0,
        );
        expect(product).toBeCloseTo(i === j ? 1 : 0, 3);
      }),
    );
    expect(Math.max(...shapes.at(0, 0.4).map(Math.abs))).toBeLessThan(1e-4);
    for (const rank of [7, 105])
      expect(shapes.grid(rank, 5, 3)[8]).toBeCloseTo(shapes.at(0.75, 0.5)[rank], 4);
  });
});

describe('above the solved modes', () => {
  test.each([
    ['free', 'glass', 15],
    ['free', 'spruce', 15],
    ['clamped', 'glass', 4],
  ])('%s %s stays within %i cents, rank by rank', (edge, material, bound) => {
    const plate = ritz({ material, length: 0.3, width: 0.2, edges: allEdges(edge) });
    const found = frequencies(plate, 200);
    const exact = pitches(solveRitz(stiffness(plate), 200));
    const scaled = exact.map((pitch) => (pitch * found[0]) / exact[0]);
    expect(worst(found, scaled)).toBeLessThan(bound);
    // One mode lost or doubled would move all those above it by a rank, which is 12 cents here.
    const errors = found.slice(100).map((f, i) => cents(f, scaled[100 + i]));
    expect(Math.abs(errors.reduce((a, b) => a + b) / 100)).toBeLessThan(3);
  });
});

describe('with the solver elsewhere', () => {
  test('rescaling needs no new solution', () => {
    const solutions = new Solutions(() => expect.unreachable());
    solutions.add(solveRitz(stiffness(FREE_SQUARE)));
    const before = frequencies(FREE_SQUARE, 5, solutions);
    const material = { ...completeMaterial('aluminium'), shearModulus: undefined };
    Object.assign(material, { youngsModulusX: 648e9, youngsModulusY: 648e9, density: 10_800 });
    const plate = { ...FREE_SQUARE, material, length: 0.6, width: 0.6, thickness: 0.015 };
    const expected = before.map((frequency) => (frequency * 3 * 5) / 2 / 4);
    expect(worst(frequencies(plate, 5, solutions), expected)).toBeLessThan(1e-6);
  });

  test('an estimate stands in, with the keys of the modes that follow it', () => {
    const asked = [];
    const solutions = new Solutions((k) => void asked.push(k));
    const plate = ritz({ length: 0.311, width: 0.2, edges: allEdges('free') });
    const rough = plateModes(plate, solutions, 8);
    solutions.add(solveRitz(asked[0]));
    const exact = plateModes(plate, solutions, 8);
    expect([rough.estimated, exact.estimated, asked.length]).toEqual([true, false, 1]);
    const keys = ({ modes }) => modes.map(({ key }) => key).sort();
    expect(keys(rough)).toEqual(keys(exact));

    const longer = { ...plate, length: 0.32 };
    const estimate = frequencies(longer, 40, solutions);
    solutions.add(solveRitz(asked[1]));
    const truth = frequencies(longer, 40, solutions);
    const error = (found) => found.reduce((sum, f, i) => sum + Math.abs(cents(f, truth[i])), 0);
    expect(error(estimate)).toBeLessThan(
      error(frequencies({ ...longer, solver: 'warburton' }, 40)) / 5,
    );
  });
});
