// The page's line to the bridge in `altar serve`. It finds the bridge again after a restart.

import { OSC_PATH, PAGE_PROTOCOL, type Batch, type PageRequest } from '../../../inputs/osc/link';
import { useRig } from '../../../core/rig';

const RETRY_MILLISECONDS = { first: 250, longest: 2000 };
/** With this many bytes unsent, further messages out are dropped. */
const MOST_UNSENT = 2 ** 18;

interface LinkEvents {
  /** May return the milliseconds after which it wants to be called again. */
  onBatch(batch: Batch): number | undefined;
  onLost(): void;
  /** The page came from another server than `altar serve`. */
  onAbsent(): void;
}

let socket: WebSocket | undefined;

export function tellBridge(request: PageRequest): void {
  if (socket?.readyState !== WebSocket.OPEN) return;
  if (request.kind === 'ready' || socket.bufferedAmount < MOST_UNSENT) {
    socket.send(JSON.stringify(request));
  }
}

/** Sends to the rig's destination, if sending is on. Numbers go as floats, unless `types` has an `i`. */
export function sendOsc(address: string, args: (number | string)[], types?: string): void {
  const { send, host, port } = useRig.getState().rig.osc;
  if (send) tellBridge({ kind: 'send', host, port, message: { address, args, types } });
}

export function keepLinked(events: LinkEvents): void {
  let wait = RETRY_MILLISECONDS.first;

  function retry(): void {
    events.onLost();
    setTimeout(connect, wait);
    wait = Math.min(2 * wait, RETRY_MILLISECONDS.longest);
  }

  async function connect(): Promise<void> {
    // Asking over HTTP first tells another server from ours. Also, Chromium answers each failed
    // WebSocket by delaying the next.
    const probe = await fetch('/launch.json', { method: 'HEAD' }).catch(() => undefined);
    if (!probe) return retry();
    if (!probe.headers.get('content-type')?.includes('json')) return events.onAbsent();

    socket = new WebSocket(`${location.origin.replace('http', 'ws')}${OSC_PATH}`, PAGE_PROTOCOL);
    socket.onclose = retry;
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      wait = RETRY_MILLISECONDS.first;
      let wake: number | undefined;
      try {
        wake = events.onBatch(JSON.parse(data) as Batch);
      } finally {
        tellBridge({ kind: 'ready', wake });
      }
    };
  }

  void connect();
}
