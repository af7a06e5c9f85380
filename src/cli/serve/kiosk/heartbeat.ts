// Finds the kiosk's own page among those that connect, and asks it once a second whether it lives.

import type { WebSocket } from 'ws';
import * as z from 'zod';
import { LEAVING, type KioskMessage } from '../../../host/soundDevices';
import type { WatchServer } from '../watch/watchServer';
import type { InputWatch } from './inputWatch';
import type { PageHealth } from './pageHealth';

const heartbeatSchema = z.object({
  failing: z.boolean(),
  staff: z.boolean(),
  inputs: z
    .array(z.tuple([z.string(), z.number(), z.enum(['signal', 'zeros', 'closed'])]))
    .default([]),
});

/** What is not a heartbeat does not count as one. */
function readHeartbeat(json: Buffer) {
  try {
    return heartbeatSchema.parse(JSON.parse(json.toString()));
  } catch {
    return undefined;
  }
}

interface Follower {
  /** Runs once a second. */
  onTick(): void;
  /** Only a new browser can cure an input. */
  newBrowser(why: string): void;
}

/** Call it as the browser starts. It goes on until the returned function is called. */
export function followPage(
  server: WatchServer,
  health: PageHealth,
  inputs: InputWatch,
  { onTick, newBrowser }: Follower,
) {
  const launched = performance.now();
  let ownTab: string | undefined;
  let current: WebSocket | undefined;
  /** A page that was held up answers many pings at once, which is no proof of a lasting silence. */
  let pinged = false;
  const send = (message: KioskMessage) => current?.send(JSON.stringify(message));
  const reopenInputs = () => send({ kind: 'reopen inputs' });

  function ping(): void {
    pinged = true;
    send({ kind: 'ping', trouble: inputs.trouble() });
  }

  // The same address may be open in another browser, whose heartbeats must not hide a crash.
  server.claim = (page, query) => {
    const tab = query.get('tab');
    if (tab && Number(query.get('age')) <= performance.now() - launched) ownTab ??= tab;
    if (tab !== ownTab) return false;
    current = page;
    page.on('message', (json: Buffer) => {
      const beat = readHeartbeat(json);
      if (!beat) return;
      health.beat(beat);
      if (pinged) inputs.beat(beat.inputs, { reopenInputs, newBrowser });
      pinged = false;
    });
    page.on('close', (code) => {
      if (current === page) health.disconnected(code === LEAVING ? 'left' : 'crashed');
    });
    ping();
    return true;
  };

  const timer = setInterval(() => (ping(), onTick()), 1000);
  return () => {
    clearInterval(timer);
    pinged = false;
    inputs.pause();
    server.claim = () => false;
  };
}
