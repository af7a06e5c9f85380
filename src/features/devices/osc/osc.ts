// OSC from the bridge: every message goes to the data mappings, and to whatever owns its address.

import { stateOf, stopAll, type Core, type Stop } from '../../../core';
import { errorMessage } from '../../../formats/errors';
import type { Batch, Incoming, Listening } from '../../../inputs/osc/bridgeProtocol';
import { messageText } from '../../../inputs/osc/message';
import { connectToBridge } from './bridge';
import { CONTROL_PREFIX, createOscControls } from './controls';
import { createOscPlaying } from './play';
import { listenForSelection } from './settings';
import { createOscTouches, OSC } from './touches';

export function connectOsc(core: Core): Stop {
  const { osc, devices, mappings } = core;
  const controls = stateOf(core, createOscControls);
  const playing = stateOf(core, createOscPlaying);
  const touches = stateOf(core, createOscTouches);

  function route(message: Incoming): void {
    const { address, args } = message;
    try {
      args.forEach((value, index) => {
        if (typeof value === 'number') mappings.receive({ kind: 'osc', address, index }, value);
      });
      if (!osc.route(message) && address.startsWith(CONTROL_PREFIX))
        controls.handleControl(message);
    } catch (error) {
      devices.reportFault(OSC, `${messageText(message).slice(0, 80)}: ${errorMessage(error)}`);
    }
  }

  function showListening({ host, ports, problem }: Listening): void {
    if (problem) devices.reportState(OSC, 'failed', problem);
    else
      devices.reportState(
        OSC,
        'connected',
        `Listening on UDP port ${ports.join(' and ')} of ${host}.`,
      );
  }

  function onBatch({ messages, faults, lastFault = '', listening }: Batch): number | undefined {
    if (listening) showListening(listening);
    if (faults > 0) devices.reportFault(OSC, lastFault, faults);
    messages.forEach(route);
    const last = messages.at(-1);
    if (last) devices.reportMessage(OSC, messageText(last), messages.length);
    touches.commitTouches();
    playing.commitExcitation();
    return controls.commitControlsIfDue();
  }

  function onLost(): void {
    controls.commitControls();
    touches.releaseTouches();
    osc.lost.emit();
    devices.reportState(
      OSC,
      'lost',
      'The bridge is gone. Start altar again, and this page will find it.',
    );
  }

  const onAbsent = () =>
    devices.reportState(OSC, 'off', 'OSC needs the page to be served by altar.');
  devices.reportState(OSC, 'waiting');
  const bridge = connectToBridge({ onBatch, onLost, onAbsent });
  return stopAll(
    playing.start(),
    touches.start(),
    listenForSelection(core),
    osc.outgoing.subscribe(bridge.tell),
    bridge.close,
  );
}
