import { expect, test } from 'vitest';
import { PageHealth } from './pageHealth';

const WELL = { failing: false, staff: false };

/** The seconds until a page that has lived is given up, and why. */
function endOf(happening) {
  const health = new PageHealth(60);
  health.beat(WELL);
  happening(health);
  for (let second = 1; second < 1000; second++) {
    const trouble = health.tick();
    if (trouble) return [second, trouble];
  }
}

test('a silent page is borne for as long as its cause may be harmless', () => {
  expect(endOf(() => undefined)).toEqual([13, 'The page has frozen.']);
  expect(endOf((page) => page.beat({ ...WELL, staff: true }))).toEqual([
    61,
    'The page has frozen.',
  ]);
  expect(endOf((page) => page.disconnected('left'))).toEqual([13, 'The page has gone.']);
  expect(endOf((page) => page.disconnected('crashed'))).toEqual([5, 'The page has crashed.']);
});

test('a page must answer soon when a device has gone', () => {
  expect(endOf((page) => page.deviceGone())[0]).toBe(3);
  expect(endOf((page) => (page.deviceGone(), page.beat(WELL)))[0]).toBe(13);
});

test('sound that keeps failing counts as mute, and sound that recovers does not', () => {
  const isMuteAfter = (pattern: string) => {
    const health = new PageHealth(60);
    for (const sign of pattern.repeat(10)) health.beat({ ...WELL, failing: sign === 'x' });
    return health.isMute;
  };
  expect(['xx', 'xx.', 'xxxxxx.....', '.'].map(isMuteAfter)).toEqual([true, true, false, false]);
});
