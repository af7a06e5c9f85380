// Keeps a table safe and sounding when nobody looks after it.

import { stateOf, type Core, type Feature } from '../../core';
import type { Heartbeat } from '../../host/soundDevices';
import { createCardGuard } from './cardGuard';
import { createWatchLine } from './watchLine';

const heartbeat = (core: Core): Heartbeat => ({
  failing: core.audio.isFailing() || stateOf(core, createCardGuard).isStuck(),
  staff: core.view.getState().name !== 'perform',
});

export const unattendedFeature: Feature = {
  start: (core) => stateOf(core, createWatchLine).open(() => heartbeat(core)),
  connect: (core) => stateOf(core, createCardGuard).start(),
};
