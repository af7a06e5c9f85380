// Keeps a table safe and sounding when nobody looks after it.

import { stateOf, type Feature } from '../../core';
import { guardCard } from './cardGuard';
import { createWatchLine } from './watchLine';

export const unattendedFeature: Feature = {
  start: (core) => stateOf(core, createWatchLine).open(),
  connect: guardCard,
};
