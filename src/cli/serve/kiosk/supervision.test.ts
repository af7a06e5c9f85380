// A shell script stands in for the browser, and a WebSocket for its page.

import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { sandbox } from '../../../testing/altar';
import { Bridge } from '../bridge/bridge';
import { close, createAppServer, listen } from '../server';
import { Sockets } from '../sockets';
import { WatchServer } from '../watch/watchServer';
import { runKiosk } from './kiosk';

const PATIENTLY = { timeout: 30_000 };

async function startKiosk(script: string) {
  const { env, folder, program } = sandbox();
  const browser = program('browser', `echo $$ >> "$HOME/starts"\n${script}`);
  let said = '';
  const print = (text) => (said += text);
  const context = { appFolder: folder, env, out: print, err: print };
  const server = createAppServer(folder, {});
  const sockets = new Sockets(server);
  const url = await listen(server, 0);
  const parts = [
    new Bridge(sockets, '127.0.0.1'),
    new WatchServer(sockets, { kiosk: true }, context),
  ];
  let stop;
  const running = runKiosk(browser, url, parts[1], new Promise((end) => (stop = end)), context);
  onTestFinished(async () => {
    stop();
    await running;
    parts.forEach((part) => part.close());
    await close(server);
  });

  const log = join(folder, 'starts');
  const starts = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []);
  const connect = (query, origin = url.slice(0, -1)) =>
    new WebSocket(`${url}watch${query}`, { origin });
  /** Resolves once it has answered a ping, or has been told that it is not the kiosk's. */
  async function openPage(query) {
    const page = connect(query);
    const kiosk = await new Promise((resolve) =>
      page.on('message', (json) => {
        const message = JSON.parse(json);
        if (message.kind === 'ping') page.send('{"failing":false,"staff":false}');
        else resolve(message.kiosk);
      }),
    );
    page.ping();
    await once(page, 'pong');
    return Object.assign(page, { kiosk });
  }
  await expect.poll(starts, PATIENTLY).toHaveLength(1);
  return { starts, connect, openPage, running, said: () => said, folder };
}

describe.skipIf(process.platform !== 'linux')('the kiosk', () => {
  test('replaces a crashed page’s browser, even one that will not close, whatever other pages do', async () => {
    const { starts, openPage, said } = await startKiosk('trap "" TERM; /bin/sleep 100');
    const older = await openPage('?tab=older&age=900000');
    const own = await openPage('?tab=own&age=0');
    const others = [older, await openPage('?tab=later&age=0'), await openPage('')];
    expect([own, ...others].map(({ kiosk }) => kiosk)).toEqual([true, false, false, false]);
    own.terminate();
    await expect.poll(starts, PATIENTLY).toHaveLength(2);
    expect(said()).toContain('The page has crashed. Starting the browser again.');
    expect(() => process.kill(Number(starts()[0]), 0)).toThrow('ESRCH');
  });

  test('waits longer and longer for a browser that keeps failing', async () => {
    const script = '[ -e "$HOME/ran" ] && exit 3; : > "$HOME/ran"; exec /bin/sleep 100';
    const { starts, openPage, said } = await startKiosk(script);
    await openPage('?tab=own&age=0');
    process.kill(Number(starts()[0]), 'SIGKILL');
    await expect.poll(said, PATIENTLY).toMatch(/status 3\. +Starting the browser again in 4 s/);
    expect(starts()).toHaveLength(5);
  });

  test('leaves a browser closed that was closed on purpose', async () => {
    const script = 'trap "exit 0" USR1; : > "$HOME/up"; while :; do /bin/sleep 0.1; done';
    const { starts, openPage, said, running, folder } = await startKiosk(script);
    await expect.poll(() => existsSync(join(folder, 'up'))).toBe(true);
    (await openPage('?tab=own&age=0')).terminate();
    process.kill(Number(starts()[0]), 'SIGUSR1');
    await running;
    expect([starts().length, said()]).toEqual([1, expect.stringContaining('The kiosk has closed')]);
  });

  test('talks only to the app’s own pages', async () => {
    const { connect } = await startKiosk('exec /bin/sleep 100');
    for (const origin of ['http://example.org', 'http://127.0.0.1:1', '']) {
      const [error] = await once(connect('?tab=own&age=0', origin), 'error');
      expect(error.message).toContain('403');
    }
  });
});
