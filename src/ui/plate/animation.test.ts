import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DEFAULT_PLATE } from '../../scene/scene';
import { solvedModes } from '../../testing/plates';
import { PlateAnimation } from './animation';

const modesOf = (length: number) => solvedModes({ ...DEFAULT_PLATE, solver: 'warburton', length });
const [short, long] = [modesOf(0.3), modesOf(0.5)];

function struck() {
  const animation = new PlateAnimation(() => true);
  animation.strike([0.3, 0.2], 1, 0);
  return animation;
}

// A clock on which each mode takes a millisecond to sample.
beforeEach(() => {
  let milliseconds = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => milliseconds++);
});
afterEach(() => vi.restoreAllMocks());

test('a plate that changes while it rings asks for frames until it shows its new shapes', () => {
  const animation = struck();
  const before = animation.pose(short, undefined, 1);
  let pose = animation.pose(long, undefined, 1);
  expect(pose.deflection).toEqual(before.deflection);
  for (let frame = 0; frame < 100 && pose.changesAt === 1; frame++) {
    pose = animation.pose(long, undefined, 1);
  }
  expect(pose).toEqual(struck().pose(long, undefined, 1));
});

test('a strike from rest shows the right shapes at once', () => {
  const animation = struck();
  animation.pose(short, undefined, 1);
  expect(animation.pose(long, undefined, 10).kind).toBe('rest');
  animation.strike([0.3, 0.2], 1, 10);
  const { deflection } = struck().pose(long, undefined, 1);
  expect(animation.pose(long, undefined, 11).deflection).toEqual(deflection);
});
