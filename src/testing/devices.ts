// A core on a fake clock, for tests of what devices play.

import { onTestFinished, vi } from 'vitest';
import { testCore } from './core';

const rounded = (share) => Number(share.toFixed(3));

/** `strikes` holds the x of each strike so far, and `down` gives the x of each contact. */
export function watchedCore() {
  const { core } = testCore();
  vi.useFakeTimers();
  onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));
  const strikes = [];
  core.play.onStrike(({ position }) => strikes.push(rounded(position.x)));
  return {
    core,
    strikes,
    down: () => core.contacts.getState().contacts.map(({ x }) => rounded(x)),
    wait: (seconds) => vi.advanceTimersByTime(1000 * seconds),
  };
}
