import { expect, test } from 'vitest';
import { BLOCK_SECONDS, TapTrigger } from './trigger';

/** The take's start and end in seconds, if there is one within ten. */
function take(level: (time: number) => number) {
  const trigger = new TapTrigger();
  for (let block = 0; block * BLOCK_SECONDS < 10; block++) {
    const first = trigger.hear(level(block * BLOCK_SECONDS));
    if (first !== undefined)
      return [first, block + 1].map((at) => +(at * BLOCK_SECONDS).toFixed(2));
  }
}

const tap = (t60: number) => (time: number) =>
  0.001 + (time < 2 ? 0 : 0.5 * 1000 ** ((2 - time) / t60));

test('a take runs from before the tap until it has died away, or for 2.8 s', () => {
  expect(take(tap(1))).toEqual([1.5, expect.closeTo(3.5, 1)]);
  expect(take(tap(20))).toEqual([1.5, 4.8]);
});

test('neither a loud room nor the click on the button starts a take', () => {
  expect(take((time) => 0.1 + 0.05 * Math.sin(40 * time))).toBeUndefined();
  expect(take((time) => (time < 0.1 ? 0.5 : 0.001))).toBeUndefined();
});
