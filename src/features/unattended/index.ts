// Keeps a table safe and sounding when nobody looks after it.

import { stateOf, type Core, type Feature } from '../../core';
import type { Heartbeat, KioskMessage } from '../../host/soundDevices';
import { createCardGuard } from './cardGuard';
import { hearing } from './hearing';
import { createWatchLine } from './watchLine';

const TOPIC = 'dead input';

/** Where the server looks after the sound, a new browser would be no cure. */
const inBrowser = ({ audio }: Core) => !audio.system.runsOnServer;

const heartbeat = (core: Core): Heartbeat => ({
  failing: inBrowser(core) && (core.audio.isFailing() || stateOf(core, createCardGuard).isStuck()),
  staff: core.view.getState().name !== 'perform',
  inputs: inBrowser(core) ? hearing(core, stateOf(core, createCardGuard).withheld()) : [],
});

function obeyKiosk({ input, notices }: Core) {
  let shown: string | undefined;
  return (message: KioskMessage): void => {
    if (message.kind === 'reopen inputs') return input.retry();
    if (message.trouble === shown) return;
    shown = message.trouble;
    if (shown) notices.notify({ topic: TOPIC, kind: 'error', text: shown });
    else notices.dismiss(TOPIC);
  };
}

export const unattendedFeature: Feature = {
  start: (core) => stateOf(core, createWatchLine).open(() => heartbeat(core), obeyKiosk(core)),
  connect: (core) => (inBrowser(core) ? stateOf(core, createCardGuard).start() : () => undefined),
};
