import { describe, expect, test } from 'vitest';
import { noise } from '../testing/signals';
import { ShedGovernor } from './shedGovernor';

const [LOOKS, SECONDS] = [40, 0.04];

/** An audio thread that does as much of the `demand` as it may, looked at as the worker does. */
function machine(seed) {
  const governor = new ShedGovernor();
  governor.setCeiling(0.7);
  const chance = noise(200_000, 1, seed).values();
  const run = (seconds, { demand, base = 0.05, cost }) =>
    Array.from({ length: Math.round(seconds / SECONDS) }, () => {
      const work = Math.min(demand, governor.budget);
      const load = base + cost * work;
      const looks = Array.from({ length: LOOKS }, () => (chance.next().value + 1) / 2 < load);
      const busy = looks.filter(Boolean).length;
      governor.read({ load: busy / LOOKS, looks: LOOKS, work, seconds: SECONDS });
      return { work, load };
    });
  return { governor, run };
}

const loads = (steps) => steps.map(({ load }) => load);

describe.each([1, 2, 3, 4, 5])('with chance seeded by %i', (seed) => {
  test('a load under the ceiling is left alone', () => {
    const steps = machine(seed).run(60, { demand: 2000, cost: 2e-4 });
    expect(steps.every(({ work }) => work === 2000)).toBe(true);
  });

  test('a slow machine is known from light playing, before a heavy load comes', () => {
    const { run } = machine(seed);
    run(3, { demand: 0, cost: 8e-4 });
    run(5, { demand: 200, cost: 8e-4 });
    expect(Math.max(...loads(run(2, { demand: 20_000, cost: 8e-4 })))).toBeLessThan(1);
  });

  test('under lasting overload, the budget settles under the ceiling and does not pump', () => {
    const { run } = machine(seed);
    run(5, { demand: 20_000, cost: 3e-4 });
    const settled = loads(run(60, { demand: 20_000, cost: 3e-4 }));
    expect(Math.max(...settled)).toBeLessThan(0.72);
    expect(Math.min(...settled)).toBeGreaterThan(0.52);
    const rises = settled.filter(
      (load, i) => load > settled[i - 1] && settled[i - 1] <= settled[i - 2],
    );
    expect(rises.length).toBeLessThanOrEqual(2);
  });

  test('when the machine halves its speed, the overload ends in 0.12 s; later the modes return', () => {
    const { run } = machine(seed);
    run(5, { demand: 3000, cost: 2e-4 });
    const slowed = loads(run(3, { demand: 3000, base: 0.1, cost: 4e-4 }));
    expect(Math.max(...slowed.slice(3))).toBeLessThan(1);
    expect(slowed.at(-1)).toBeLessThan(0.75);
    expect(run(6, { demand: 2400, cost: 2e-4 }).at(-1).work).toBe(2400);
  });
});

test('a small plate is kept even if something else fills the thread', () => {
  const steps = machine(1).run(5, { demand: 128, base: 0.95, cost: 2e-4 });
  expect(steps.at(-1).work).toBe(128);
});

test('a ceiling of 100 % lifts the limit', () => {
  const { governor } = machine(1);
  governor.setCeiling(1);
  expect(governor.budget).toBe(0);
});
