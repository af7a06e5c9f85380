import { expect, test } from 'vitest';
import { readPacket } from '../../../inputs/osc/packet';
import { testCore } from '../../../testing/core';
import { typed } from '../../../testing/osc';
import { startPlaying } from './play';

/** The strikes of one message, each as x, y and force. The excitation point is at 0.25, 0.75. */
function strikesOf(tags, values) {
  const { core } = testCore();
  startPlaying(core, () => undefined);
  core.play.moveExcitation({ x: 0.25, y: 0.75 });
  const strikes = [];
  core.play.onStrike(({ position: { x, y }, force }) => strikes.push([x, y, force]));
  const [{ message }] = readPacket(typed('/altar/strike', tags, values)).messages;
  core.osc.route({ ...message, from: { host: 'a', id: 'a:1' } });
  return strikes;
}

test.for([
  ['', [], [[0.25, 0.75, 1]]],
  ['I', [], [[0.25, 0.75, 1]]],
  ['T', [], [[0.25, 0.75, 1]]],
  ['s', ['bang'], [[0.25, 0.75, 1]]],
  ['i', [1], [[0.25, 0.75, 1]]],
  ['f', [0.5], [[0.25, 0.75, 0.5]]],
  ['i', [127], [[0.25, 0.75, 1]]],
  ['f', [0], []],
  ['F', [], []],
  ['ff', [0, 1], [[0, 1, 1]]],
  ['fff', [0.5, 0.1, 2], [[0.5, 0.1, 2]]],
])('/altar/strike with the types “%s” and %j gives %j', ([tags, values, strikes]) => {
  expect(strikesOf(tags, values)).toEqual(strikes);
});

test.for([
  ['f', -1, 'force must be from 0 to 4'],
  ['s', 'hard', 'needs a number: force'],
])('/altar/strike with %s %j is refused: %s', ([tag, value, reason]) => {
  expect(() => strikesOf(tag, [value])).toThrow(reason);
});
