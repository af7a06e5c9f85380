// Keeps a table safe and sounding when nobody looks after it.

import { stateOf, type Core, type Feature } from '../../core';
import type { Heartbeat } from '../../host/soundDevices';
import { createCardGuard } from './cardGuard';
import { createWatchLine } from './watchLine';

/** On JACK, the server looks after the sound, and a new browser would be no cure. */
const inBrowser = ({ audio }: Core) => audio.system.name !== 'JACK';

const heartbeat = (core: Core): Heartbeat => ({
  failing: inBrowser(core) && (core.audio.isFailing() || stateOf(core, createCardGuard).isStuck()),
  staff: core.view.getState().name !== 'perform',
});

export const unattendedFeature: Feature = {
  start: (core) => stateOf(core, createWatchLine).open(() => heartbeat(core)),
  connect: (core) => (inBrowser(core) ? stateOf(core, createCardGuard).start() : () => undefined),
};
