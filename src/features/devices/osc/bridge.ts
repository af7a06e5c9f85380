// The page's line to the OSC bridge in `altar serve`. It finds the bridge again after a restart.

import {
  OSC_PATH,
  PAGE_PROTOCOL,
  type Batch,
  type PageRequest,
} from '../../../inputs/osc/bridgeProtocol';

const RETRY_MILLISECONDS = { first: 250, longest: 2000 };
/** With this many bytes unsent, further messages out are dropped. */
const MOST_UNSENT = 2 ** 18;

interface BridgeEvents {
  /** May return the milliseconds after which it wants to be called again. */
  onBatch(batch: Batch): number | undefined;
  onLost(): void;
  /** The page came from another server than `altar serve`. */
  onAbsent(): void;
}

export function connectToBridge(events: BridgeEvents) {
  let socket: WebSocket | undefined;
  let wait = RETRY_MILLISECONDS.first;
  let closed = false;

  function tell(request: PageRequest): void {
    if (socket?.readyState !== WebSocket.OPEN) return;
    if (request.kind === 'ready' || socket.bufferedAmount < MOST_UNSENT)
      socket.send(JSON.stringify(request));
  }

  function retry(): void {
    events.onLost();
    if (!closed) setTimeout(connect, wait);
    wait = Math.min(2 * wait, RETRY_MILLISECONDS.longest);
  }

  async function connect(): Promise<void> {
    // Asking over HTTP first tells another server from ours. Also, Chromium answers each failed
    // WebSocket by delaying the next.
    const answer = await fetch('/launch.json', { method: 'HEAD' }).catch(() => undefined);
    if (closed) return;
    if (!answer) return retry();
    if (!answer.headers.get('content-type')?.includes('json')) return events.onAbsent();
    socket = new WebSocket(`${location.origin.replace('http', 'ws')}${OSC_PATH}`, PAGE_PROTOCOL);
    socket.onclose = retry;
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      wait = RETRY_MILLISECONDS.first;
      let wake: number | undefined;
      try {
        wake = events.onBatch(JSON.parse(data) as Batch);
      } finally {
        tell({ kind: 'ready', wake });
      }
    };
  }

  void connect();
  return { tell, close: () => ((closed = true), socket?.close()) };
}
