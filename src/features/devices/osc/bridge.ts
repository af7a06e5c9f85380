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
  let timer: ReturnType<typeof setTimeout> | undefined;
  let closed = false;

  function tell(request: PageRequest): void {
    if (socket?.readyState !== WebSocket.OPEN) return;
    if (request.kind === 'ready' || socket.bufferedAmount < MOST_UNSENT)
      socket.send(JSON.stringify(request));
  }

  function retry(): void {
    events.onLost();
    timer = setTimeout(connect, wait);
    wait = Math.min(2 * wait, RETRY_MILLISECONDS.longest);
  }

  async function connect(): Promise<void> {
    // Ask over HTTP first. That shows whether the server is `altar serve`, and it avoids failed
    // WebSockets, each of which makes Chromium delay the next.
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

  function close(): void {
    closed = true;
    clearTimeout(timer);
    if (socket) socket.onclose = null;
    socket?.close();
  }

  void connect();
  return { tell, close };
}
