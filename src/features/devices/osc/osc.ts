// OSC from the bridge: every message goes to the data mappings, and to whatever owns its address.

import { stopAll, type Core, type Stop } from '../../../core';
import { errorMessage } from '../../../formats/errors';
import type { Batch, Incoming } from '../../../inputs/osc/bridgeProtocol';
import { messageText } from '../../../inputs/osc/message';
import { connectToBridge } from './bridge';
import { CONTROL_PREFIX, createOscControls } from './controls';
import { startPlaying } from './play';
import { listenForSelection } from './settings';
import { OSC, startTouches } from './touches';

export function connectOsc(core: Core): Stop {
  const { osc, mappings } = core;
  const { reportState, reportMessage, reportFault, reportHint } = core.devices;
  const controls = createOscControls(core);
  const playing = startPlaying(core, controls.commit);
  const touches = startTouches(core);

  function route(message: Incoming): void {
    const { address, args } = message;
    try {
      args.forEach((value, index) => {
        if (typeof value === 'number') mappings.receive({ kind: 'osc', address, index }, value);
      });
      if (!osc.route(message) && address.startsWith(CONTROL_PREFIX)) controls.handle(message);
    } catch (error) {
      reportFault(OSC, `${messageText(message).slice(0, 80)}: ${errorMessage(error)}`);
    }
  }

  function onBatch({
    messages,
    faults,
    lastFault = '',
    hints = {},
    listening,
  }: Batch): number | undefined {
    if (listening) {
      const { host, ports, problem } = listening;
      const where = `Listening on UDP port ${ports.join(' and ')} of ${host}.`;
      reportState(OSC, problem ? 'failed' : 'connected', problem || where);
    }
    if (faults > 0) reportFault(OSC, lastFault, faults);
    for (const [topic, text] of Object.entries(hints)) reportHint(OSC, topic, text);
    messages.forEach(route);
    const last = messages.at(-1);
    if (last) reportMessage(OSC, messageText(last), messages.length);
    touches.commit();
    playing.commit();
    return controls.commitIfDue();
  }

  /** Ends all that the messages so far have left pending or held down. */
  function release(): void {
    controls.commit();
    touches.release();
    osc.lost.emit();
  }

  reportState(OSC, 'waiting');
  const bridge = connectToBridge({
    onBatch,
    onLost() {
      release();
      reportState(
        OSC,
        'lost',
        'The bridge is gone. Start altar again, and this page will find it.',
      );
    },
    onAbsent: () => reportState(OSC, 'off', 'OSC needs the page to be served by altar.'),
  });
  return stopAll(
    release,
    playing.stop,
    touches.stop,
    listenForSelection(core),
    osc.outgoing.subscribe(bridge.tell),
    bridge.close,
    () => reportState(OSC, 'off'),
  );
}
