// Chromium's debugging protocol, for the kiosk's page. Playwright's calls would count as gestures.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';

interface Target {
  url: string;
  webSocketDebuggerUrl: string;
}

/** Throws unless the browser with this profile shows the visitors' view. */
export async function connectToKiosk(profile: string) {
  const [port] = readFileSync(join(profile, 'DevToolsActivePort'), 'utf8').split('\n');
  const targets = (await (await fetch(`http://127.0.0.1:${port}/json`)).json()) as Target[];
  const page = targets.find(({ url }) => url.endsWith('#perform'));
  if (!page) throw new Error('The visitors’ view is not open.');
  const socket = new WebSocket(page.webSocketDebuggerUrl);
  await once(socket, 'open');

  const waiting = new Map<number, (result: unknown) => void>();
  let count = 0;
  socket.on('message', (text: Buffer) => {
    const { id, result } = JSON.parse(text.toString()) as { id: number; result: unknown };
    waiting.get(id)?.(result);
    waiting.delete(id);
  });
  socket.on('error', () => undefined).on('close', () => waiting.forEach((end) => end(undefined)));

  /** Resolves with nothing if the browser ends first. */
  const send = <Result>(method: string, params: object = {}) =>
    new Promise<Result | undefined>((resolve) => {
      waiting.set(++count, resolve as (result: unknown) => void);
      socket.send(
        JSON.stringify({ id: count, method, params }),
        (error) => error && resolve(undefined),
      );
    });
  return { send, close: () => socket.close() };
}
