// The part of a live host that needs nothing but the link to its audio thread.

import type { Exchange } from '../../rig/station';
import { every, once, onEvent, stopAll, until, type Stop } from '../../runtime/timers';
import { emptyExchange, type LiveHost, type Take } from '../host';
import { CEILING_STEPS, Flag, pushWhole, type Link } from '../link';

const COLLECT_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 20;

export function record(
  link: Link,
  channels: number,
  report: Parameters<LiveHost['record']>[0],
): Stop {
  const collect = (last: boolean) =>
    report({ samples: link.takeRecording(), complete: link.get(Flag.Overrun) === 0, last });
  link.takeRecording();
  link.set(Flag.Overrun, 0);
  link.set(Flag.Recording, channels);
  return stopAll(
    every(COLLECT_MILLISECONDS, () => collect(false)),
    () => {
      link.set(Flag.Recording, 0);
      collect(true);
    },
  );
}

async function exchange({ tape }: Link, take: Take, signal: AbortSignal): Promise<Exchange> {
  signal.throwIfAborted();
  const recording = emptyExchange(take);
  const { windOn, stop } = tape.start(take.signals, recording, take.frames);
  // The test signals must end at once, because the caller is about to put the user's levels back.
  const unwatch = onEvent(signal, 'abort', stop);
  await until(() => (signal.throwIfAborted(), windOn())).finally(unwatch);
  return recording;
}

/** `closing` aborts when the host closes. */
export function linkControls(link: Link, closing: AbortSignal) {
  const { memory } = link;
  const tableBatches: Float32Array[] = [];

  function sendTableBatches(): void {
    while (tableBatches.length > 0 && pushWhole(link.tableCommands, tableBatches[0]))
      tableBatches.shift();
    if (tableBatches.length > 0 && !closing.aborted)
      setTimeout(sendTableBatches, RETRY_MILLISECONDS);
  }

  return {
    meters: () => memory.meters.slice(),
    exchange: (take, signal) => exchange(link, take, AbortSignal.any([closing, signal ?? closing])),
    sendToTable: (batch) => void (tableBatches.push(batch) === 1 && sendTableBatches()),
    setMonitor: (gains) => memory.monitorGains.set(gains),
    setLoadCeiling: (share) => link.set(Flag.Ceiling, Math.round(share * CEILING_STEPS)),
    watchScopes: () => (link.add(Flag.Watchers, 1), once(() => link.add(Flag.Watchers, -1))),
    scope: (side, channel, frames) => link.scopes[side].read(channel, frames),
  } satisfies Partial<LiveHost>;
}
