import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { readPacket } from '../../../inputs/osc/packet';
import { bundle, decode, message } from '../../../testing/osc';
import { Bridge } from './bridge';
import { PageFeed } from './pageFeed';
import { createSchedule } from './schedule';
import { close, listen } from '../server';

async function startBridge() {
  const server = createServer();
  const url = new URL(await listen(server, 0));
  const bridge = new Bridge(server, '127.0.0.1');
  onTestFinished(() => (bridge.close(), close(server)));
  return { url, connect: (...args) => new WebSocket(`ws://${url.host}/osc`, ...args) };
}

function fakeTimers() {
  vi.useFakeTimers({ now: Date.UTC(2024, 0, 1, 0, 0, 0, 601) });
  onTestFinished(() => void vi.useRealTimers());
}

test('only the app’s own origin, or none, may open the WebSocket', async () => {
  const { url, connect } = await startBridge();
  for (const origin of [
    'https://example.org',
    'null',
    'http://localhost:1',
    `${url.origin}.example`,
  ]) {
    await expect(once(connect({ origin }), 'open')).rejects.toThrow('403');
  }
  for (const origin of [url.origin, undefined]) await once(connect({ origin }), 'open');
});

test('a WebSocket client speaks binary OSC, and gets its answer', async () => {
  const { connect } = await startBridge();
  const [page, client] = [connect('altar-page'), connect()];
  page.on('message', (json) => {
    for (const { address, from } of JSON.parse(json).messages) {
      page.send(JSON.stringify({ kind: 'answer', to: from.id, message: { address, args: [0.5] } }));
    }
    page.send('{"kind":"ready"}');
  });
  await Promise.all([once(page, 'open'), once(client, 'open')]);
  client.send(message('/altar/layer/morph'));
  expect(decode((await once(client, 'message'))[0])).toEqual(['/altar/layer/morph', 0.5]);
});

test('bundles for now or the past act at once, and later ones at their time', () => {
  fakeTimers();
  const [faults, seen] = [[], []];
  const schedule = createSchedule((text) => faults.push(text));
  const ahead = { '/now': 0, '/past': -5000, '/soon': 250, '/wrongClock': 3.6e6 };
  for (const [address, delay] of Object.entries(ahead)) {
    const packet = readPacket(bundle([message(address)], Date.now() + delay));
    schedule(packet, ([first]) => seen.push(first.address));
  }
  vi.advanceTimersByTime(249);
  expect(seen).toEqual(['/now', '/past', '/wrongClock']);
  vi.advanceTimersByTime(1);
  expect(seen.at(-1)).toBe('/soon');
  expect(faults).toEqual([expect.stringContaining('3600 s ahead')]);
});

test('a page that stalls gets the newest messages, and a count of the rest', () => {
  fakeTimers();
  const batches = [];
  const feed = new PageFeed((json) => batches.push(JSON.parse(json)), { host: '', ports: [] });
  const from = { host: '127.0.0.1', id: 'a' };
  for (let n = 0; n < 100_000; n++) feed.add([{ address: '/n', args: [n], from }]);
  vi.advanceTimersByTime(100);
  expect(batches).toHaveLength(1);
  feed.ready();
  const { messages, faults } = batches[1];
  expect(messages.length).toBeLessThan(30_000);
  expect(messages.length + faults).toBe(100_000);
  expect(messages.at(-1).args).toEqual([99_999]);
});
