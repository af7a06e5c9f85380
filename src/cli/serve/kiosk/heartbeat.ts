// Finds the kiosk's own page among those that connect, and asks it once a second whether it lives.

import type { WebSocket } from 'ws';
import * as z from 'zod';
import { LEAVING, type WatchMessage } from '../../../host/soundDevices';
import type { WatchServer } from '../watch/watchServer';
import type { PageHealth } from './pageHealth';

const PING = JSON.stringify({ kind: 'ping' } satisfies WatchMessage);

const heartbeatSchema = z.object({ failing: z.boolean(), staff: z.boolean() });

/** Call it as the browser starts. `onTick` runs once a second, until the returned function is called. */
export function followPage(server: WatchServer, health: PageHealth, onTick: () => void) {
  const launched = performance.now();
  let ownTab: string | undefined;
  let current: WebSocket | undefined;

  // The same address may be open in another browser, whose heartbeats must not hide a crash.
  server.claim = (page, query) => {
    const tab = query.get('tab');
    if (tab && Number(query.get('age')) <= performance.now() - launched) ownTab ??= tab;
    if (tab !== ownTab) return false;
    current = page;
    page.on('message', (json: Buffer) => {
      try {
        health.beat(heartbeatSchema.parse(JSON.parse(json.toString())));
      } catch {
        // What is not a heartbeat does not count as one.
      }
    });
    page.on('close', (code) => {
      if (current === page) health.disconnected(code === LEAVING ? 'left' : 'crashed');
    });
    page.send(PING);
    return true;
  };

  const timer = setInterval(() => (current?.send(PING), onTick()), 1000);
  return () => {
    clearInterval(timer);
    server.claim = () => false;
  };
}
