// A plate whose shape changes while it rings, with solutions that arrive late, as they do in the page.

import { expect, test } from 'vitest';
import { ellipse } from '../geometry/figures';
import { rectangle } from '../geometry/polygon';
import { DRAFT, mindlinSolver } from '../plate/mindlin/solve';
import { plateModes } from '../plate/modes';
import { problemOf, Solutions } from '../plate/solutions';
import { NEW_PLATE, parseScene } from '../scene/scene';
import { soundOf } from '../scene/sound/sound';
import { successors } from '../scene/sound/succession';
import { playerFor } from '../testing/engine';
import { SOLUTIONS, solvedModes } from '../testing/plates';
import { cents, db, join, partial, peak, tone, treble } from '../testing/signals';

const BRASS = { ...NEW_PLATE, material: 'brass', thickness: 0.002, modeCount: 6 };
const HOLED = { ...BRASS, holes: [ellipse({ left: 0.35, bottom: 0.3, width: 0.3, height: 0.4 })] };
const solve = mindlinSolver();
const draftOf = (plate) => solve(problemOf(plate), DRAFT);
const pitchesOf = (plate) => solvedModes(plate).modes.map(({ frequency }) => frequency);

/** Knows the full solutions of these plates, and notes what else is asked for. */
function waiting(...plates) {
  const asked = [];
  const solutions = new Solutions((problem) => void asked.push(problem));
  for (const plate of plates) solutions.add(SOLUTIONS.get(problemOf(plate)));
  return { asked, solutions };
}

test('when twisting and bending change places, each ringing mode follows its own shape', () => {
  const longer = { ...BRASS, length: 0.4 };
  const [before, after] = [BRASS, longer].map((plate) => solvedModes(plate));
  const named = ({ modes }) => modes.slice(0, 2).map(({ m, n }) => `${m}${n}`);
  expect([named(before), named(after)]).toEqual([
    ['11', '20'],
    ['20', '11'],
  ]);
  expect(successors(soundOf(before), soundOf(after)).slice(0, 2)).toEqual([1, 0]);

  // On the middle line, a strike leaves the twisting mode still. It must stay so.
  const player = playerFor(BRASS);
  player.performer.strike({ x: 0.02, y: 0.5 });
  player.render(0.05);
  player.performer.setScene(parseScene(longer));
  const sound = player.render(0.7)[0].subarray(4800);
  const [bending, twisting] = pitchesOf(longer).map((pitch) => tone(sound, pitch).amplitude);
  expect(db(twisting / bending)).toBeLessThan(-50);
});

test.each(['ritz', 'mindlin'])(
  'a hole in a ringing %s plate glides to a draft and on to the solution, with no click',
  (solver) => {
    const whole = { ...BRASS, solver };
    const { asked, solutions } = waiting(whole);
    const player = playerFor(whole, 48_000, solutions);
    player.performer.strike({ x: 0.02, y: 0.05 });
    const parts = [player.render(0.1)[0].subarray(2400)];
    player.performer.setScene(parseScene(HOLED));
    parts.push(player.render(0.3)[0]);
    expect(asked.at(-1).urgent).toBe(true);
    // Until the draft comes, the plate rings on as it was.
    expect(
      Math.abs(cents(partial(parts[1], pitchesOf(whole)[5]).frequency, pitchesOf(whole)[5])),
    ).toBeLessThan(1);

    player.performer.addSolutions([draftOf(HOLED)]);
    parts.push(player.render(0.1)[0]);
    expect(asked.at(-1).urgent).toBe(false);
    player.performer.addSolutions([SOLUTIONS.get(problemOf(HOLED))]);
    parts.push(player.render(0.5)[0]);

    const pitch = pitchesOf(HOLED)[5];
    expect(Math.abs(cents(pitch, pitchesOf(whole)[5]))).toBeGreaterThan(20);
    expect(Math.abs(cents(partial(parts[3].subarray(2400), pitch).frequency, pitch))).toBeLessThan(
      1,
    );
    const sound = join(...parts);
    expect(db(peak(treble(sound)) / peak(sound))).toBeLessThan(-70);
    expect(peak(parts[3])).toBeLessThan(2 * peak(parts[0]));
  },
);

test.each([
  [{ thickness: 0.003 }, 5],
  [{ length: 0.31 }, 10],
  [{ material: 'aluminium' }, 2],
])('%o answers at once from the solution in hand, within %i cents', (changes, bound) => {
  const { asked, solutions } = waiting(HOLED);
  const plate = { ...HOLED, ...changes };
  const { modes, estimated } = plateModes(plate, solutions);
  expect([estimated, asked[0].urgent]).toEqual([true, false]);
  pitchesOf(plate).forEach((pitch, i) =>
    expect(Math.abs(cents(modes[i].frequency, pitch))).toBeLessThan(bound),
  );
});

test('a larger copy needs no new solution, and a drag’s drafts do not oust it', () => {
  const { asked, solutions } = waiting(HOLED);
  const draft = draftOf(BRASS);
  for (let i = 0; i < 500; i++) solutions.add({ ...draft, key: `${i}` });
  const { modes, estimated } = plateModes(
    { ...HOLED, length: 0.6, width: 0.4, thickness: 0.004 },
    solutions,
  );
  expect([estimated, asked]).toEqual([false, []]);
  expect(modes[0].frequency / pitchesOf(HOLED)[0]).toBeCloseTo(0.5, 6);
  expect(solutions.all.length).toBeLessThan(100);
});

test('a plate that cannot be solved is named once, and the last good one rings on', () => {
  const holes = Array.from({ length: 64 }, (_, i) =>
    rectangle([0.01, (i + 0.3) / 64], [0.99, (i + 0.7) / 64]),
  );
  const player = playerFor(BRASS);
  player.performer.strike({ x: 0.02, y: 0.05 });
  player.render(0.05);
  player.performer.setScene(parseScene({ ...BRASS, holes }));
  expect(() => player.render(0.01)).toThrow(
    'This plate cannot be solved: its outline is too intricate.',
  );
  const pitch = pitchesOf(BRASS)[5];
  expect(Math.abs(cents(partial(player.render(0.3)[0], pitch).frequency, pitch))).toBeLessThan(1);
});
