import type { Browser } from '@playwright/test';
import type { Figure } from '../measure';
import { garbage } from './garbage';
import { lostPeriods } from './lostPeriods';
import { roundTrips } from './roundTrips';

export const BENCHMARKS: Record<
  string,
  { title: string; run(browser: Browser): AsyncIterable<Figure> }
> = {
  roundTrip: {
    title: 'From an output, straight back to an input, and through the engine',
    run: roundTrips,
  },
  lost: { title: 'Periods lost in 20 s, beside jack_thru', run: lostPeriods },
  garbage: { title: 'Ten minutes of play at 32 frames', run: garbage },
};
