import { expect, test } from 'vitest';
import { DEGREE, seededRandom, TAU } from '../dsp/math';
import { findCrossing } from './crossing';
import { signedArea } from './polygon';
import { smoothLoop, turnAt } from './smooth';

/** A loop in whole pixels, as an unsteady mouse draws it. */
function drawn(seed, turns, pointAt) {
  const random = seededRandom(seed);
  return Array.from({ length: 200 }, (_, i) =>
    pointAt((turns * i) / 200).map((value) => Math.round(value + 3 * (random() - 0.5))),
  );
}

const sharpCorners = (ring) =>
  ring.filter((at, i) => turnAt(ring.at(i - 1), at, ring[(i + 1) % ring.length]) > 35 * DEGREE);

test.each([0.96, 1, 1.15])('a shaky circle of %f turns becomes a round one', (turns) => {
  for (let seed = 0; seed < 10; seed++) {
    const ring = smoothLoop(
      drawn(seed, turns, (t) => [100 * Math.cos(TAU * t), 100 * Math.sin(TAU * t)]),
    );
    expect(findCrossing([ring], 1e-6)).toBeUndefined();
    expect(sharpCorners(ring)).toEqual([]);
    expect(Math.abs(signedArea(ring) / (Math.PI * 1e4) - 1)).toBeLessThan(0.02);
    for (const point of ring) expect(Math.abs(Math.hypot(...point) - 100)).toBeLessThan(2);
  }
});

test('a shaky square keeps its four corners', () => {
  const along = (t) => Math.min(1, Math.max(0, 1.5 - Math.abs(((4 * t) % 4) - 1.5)));
  for (let seed = 0; seed < 10; seed++) {
    const ring = smoothLoop(drawn(seed, 1, (t) => [200 * along(t), 200 * along(t + 0.75)]));
    expect(sharpCorners(ring)).toHaveLength(4);
    expect(Math.abs(signedArea(ring) / 4e4 - 1)).toBeLessThan(0.03);
  }
});
