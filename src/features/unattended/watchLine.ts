// The page's line to `altar serve`, which reports the sound devices and asks whether the kiosk lives.

import { onEvent, storeOf, type Stop } from '../../core';
import { LEAVING, WATCH_PATH } from '../../host/soundDevices';
import type { Heartbeat, KioskMessage, SoundReport, WatchMessage } from '../../host/soundDevices';

const RETRY_MILLISECONDS = 2000;
const TAB_KEY = 'tab id';

interface LineState {
  /** Whether the server has reported, or is known not to. */
  asked: boolean;
  /** The latest. It is kept while the server is away. */
  report?: SoundReport;
}

function address(): string {
  const plain = `${location.origin.replace('http', 'ws')}${WATCH_PATH}`;
  if (!new URLSearchParams(location.search).has('autostart')) return plain;
  let tab: string = crypto.randomUUID();
  try {
    sessionStorage.setItem(TAB_KEY, (tab = sessionStorage.getItem(TAB_KEY) ?? tab));
  } catch {
    // With storage blocked, a reloaded page counts as another tab.
  }
  return `${plain}?tab=${tab}&age=${Math.round(performance.now())}`;
}

export function createWatchLine() {
  const store = storeOf<LineState>({ asked: false });

  function open(heartbeat: () => Heartbeat, obey: (message: KioskMessage) => void): Stop {
    let socket: WebSocket | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;

    function giveUp(retry: boolean): void {
      store.setState({ asked: true });
      if (retry && wanted) timer = setTimeout(connect, RETRY_MILLISECONDS);
    }

    function hear({ data }: MessageEvent<string>): void {
      const message = JSON.parse(data) as WatchMessage;
      if (message.kind === 'sound') return store.setState({ asked: true, report: message });
      obey(message);
      if (message.kind === 'ping') socket?.send(JSON.stringify(heartbeat()));
    }

    async function connect(): Promise<void> {
      // Only `altar serve` has this file. Each failed WebSocket would delay the next, and OSC's too.
      const launch = await fetch('/launch.json', { method: 'HEAD' }).catch(() => undefined);
      if (!wanted || !launch?.headers.get('content-type')?.includes('json')) return giveUp(!launch);
      socket = new WebSocket(address());
      socket.onmessage = hear;
      socket.onclose = () => giveUp(true);
    }

    void connect();
    const unlisten = onEvent(window, 'pagehide', () => socket?.close(LEAVING));
    return () => {
      unlisten();
      wanted = false;
      clearTimeout(timer);
      socket?.close();
    };
  }

  return { ...store, open };
}
