// OSC from the bridge: every message goes to the data mappings, and to whatever owns its address.

import { errorMessage } from '../../../formats/errors';
import type { Batch, Incoming, Listening } from '../../../inputs/osc/link';
import { messageText } from '../../../inputs/osc/message';
import { readMarkers, releasePen } from '../markers/markers';
import { commitControls, commitControlsIfDue, CONTROL_PREFIX, handleControl } from './controls';
import { keepLinked } from './link';
import { commitExcitation, listenForPlaying, sendPlaying } from './play';
import { handlerFor, OSC } from '../../../core/osc';
import { listenForSelection } from './settings';
import { commitTouches, listenForTouches, releaseTouches } from './touches';
import { emitSignal } from '../../../core/signals';
import { reportFault, reportMessage, reportState } from '../../../core/deviceStatus';

export { sendOsc } from './link';
export { answerOsc, onOsc } from '../../../core/osc';

function route(message: Incoming): void {
  const { address, args } = message;
  try {
    args.forEach((value, index) => {
      if (typeof value === 'number') emitSignal({ kind: 'osc', address, index }, value);
    });
    const handler = handlerFor(address);
    if (handler) handler(message);
    else if (!readMarkers(message) && address.startsWith(CONTROL_PREFIX)) handleControl(message);
  } catch (error) {
    reportFault(OSC, `${messageText(message).slice(0, 80)}: ${errorMessage(error)}`);
  }
}

function showListening({ host, ports, problem }: Listening): void {
  if (problem) reportState(OSC, 'failed', problem);
  else reportState(OSC, 'connected', `Listening on UDP port ${ports.join(' and ')} of ${host}.`);
}

function onBatch({ messages, faults, lastFault = '', listening }: Batch): number | undefined {
  if (listening) showListening(listening);
  if (faults > 0) reportFault(OSC, lastFault, faults);
  messages.forEach(route);
  const last = messages.at(-1);
  if (last) reportMessage(OSC, messageText(last), messages.length);
  commitTouches();
  commitExcitation();
  return commitControlsIfDue();
}

function onLost(): void {
  commitControls();
  releaseTouches();
  releasePen('The bridge is gone.');
  reportState(OSC, 'lost', 'The bridge is gone. Start altar again, and this page will find it.');
}

export function startOsc(): void {
  listenForPlaying();
  listenForSelection();
  listenForTouches();
  sendPlaying();
  reportState(OSC, 'waiting');
  keepLinked({
    onBatch,
    onLost,
    onAbsent: () => reportState(OSC, 'off', 'OSC needs the page to be served by altar.'),
  });
}
