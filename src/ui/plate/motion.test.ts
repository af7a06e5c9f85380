import { describe, expect, it } from 'vitest';
import { allEdges, type Plate } from '../../plate/plate';
import { DEFAULT_PLATE } from '../../scene/scene';
import { solvedModes } from '../../testing/plates';
import { PlateAnimation } from './animation';
import { deflectionAt, modeDeflection } from './deflection';
import { impulseResponse, slowMotion, STRIKE_SECONDS } from './motion';

const hinged: Plate = { ...DEFAULT_PLATE, width: 0.29, edges: allEdges('hinged') };
const peak = (values: Iterable<number>) => Math.max(...[...values].map(Math.abs));

describe('impulseResponse', () => {
  it.each([
    ['underdamped', 0.5],
    ['critically damped', 2 * Math.PI],
    ['overdamped', 20],
  ])('solves the equation of motion when %s', (_, decayRate) => {
    let [x, v] = [0, 1];
    for (let step = 0; step < 700_000; step++) {
      v -= 1e-6 * (2 * decayRate * v + (2 * Math.PI) ** 2 * x);
      x += 1e-6 * v;
    }
    expect(impulseResponse({ frequency: 1, decayRate }, 0.7)).toBeCloseTo(x, 5);
  });
});

describe('slowMotion', () => {
  const modes = [100, 100, 400, 2000].map((frequency) => ({ frequency, decayRate: 1 }));

  it('starts each mode at a speed in proportion to its shape at the strike', () => {
    const [a, , b] = slowMotion(modes).displacements([1, 1, -0.5, 1], 1e-4);
    expect(b / a).toBeCloseTo(-0.5, 4);
  });

  it('keeps the decay rates in proportion', () => {
    const motion = slowMotion([1, 2, 4].map((decayRate) => ({ frequency: 1000, decayRate })));
    const [a, b, c] = motion.displacements([1, 1, 1], 6);
    expect(b / a).toBeLessThan(0.5);
    expect(Math.log(c / a) / Math.log(b / a)).toBeCloseTo(3, 3);
  });

  it('swings at the pace that it reports', () => {
    const motion = slowMotion([{ frequency: 500, decayRate: 1 }]);
    const at = (age: number) => motion.displacements([1], age)[0];
    const crossings = [];
    for (let age = 1; age < STRIKE_SECONDS; age += 1e-3) {
      if (at(age) * at(age + 1e-3) < 0) crossings.push(age);
    }
    const [before, last] = crossings.slice(-2);
    expect((2 * (last - before) * 500) / motion.slowdown).toBeCloseTo(1, 1);
  });
});

describe('a struck plate', () => {
  function struck(plate: Plate, still = false) {
    const animation = new PlateAnimation(() => still);
    const modes = solvedModes(plate);
    animation.strike([0.25, 0.7], 1, 0);
    return (time: number, rank?: number) => animation.pose(modes, rank, time);
  }

  it('gives way under the mallet before the far side moves', () => {
    const { deflection } = struck(hinged)(0.1);
    const under = deflectionAt(deflection, [0.25, 0.7]);
    expect(under).toBeLessThan(-0.9 * peak(deflection.values));
    expect(Math.abs(deflectionAt(deflection, [0.8, 0.2]) / under)).toBeLessThan(0.03);
  });

  it.each<Partial<Plate>>([
    {},
    { length: 0.42, width: 0.02 },
    { viscousDamping: 0, material: 'steel' },
    { viscousDamping: 10_000 },
    { modeCount: 1 },
  ])('moves, then fades to rest: %o', (change) => {
    const poseAt = struck({ ...DEFAULT_PLATE, ...change });
    expect(peak(poseAt(0.7).deflection.values)).toBeGreaterThan(0.002);
    expect(peak(poseAt(STRIKE_SECONDS - 0.01).deflection.values)).toBeLessThan(0.03);
    expect(poseAt(STRIKE_SECONDS)).toMatchObject({ kind: 'rest', changesAt: Infinity });
  });

  it('leaves a chosen mode at full deflection', () => {
    const poseAt = struck(hinged);
    expect(poseAt(0.8, 3).swing).toBeLessThan(-0.9);
    expect(poseAt(10, 3)).toMatchObject({ swing: 1, changesAt: Infinity });
  });

  it('holds still where motion is unwelcome', () => {
    const poseAt = struck(hinged, true);
    expect(poseAt(0.1).deflection).toEqual(poseAt(1).deflection);
    expect(poseAt(0.8, 3)).toMatchObject({ swing: 1, changesAt: Infinity });
  });
});

it('shows a hinged mode as a product of sines', () => {
  const modes = solvedModes(hinged);
  const rank = modes.modes.findIndex(({ m, n }) => m === 3 && n === 2);
  const expected = Math.sin(3 * Math.PI * 0.2) * Math.sin(2 * Math.PI * 0.65);
  expect(deflectionAt(modeDeflection(modes, rank), [0.2, 0.65])).toBeCloseTo(expected, 2);
});
