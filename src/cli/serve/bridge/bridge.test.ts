import { createSocket, Socket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'node:net';
import { networkInterfaces } from 'node:os';
import OSC from 'osc-js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { readPacket } from '../../../inputs/osc/packet';
import { bundle, decode, message } from '../../../testing/osc';
import { Bridge } from './bridge';
import { PageFeed } from './pageFeed';
import { createSchedule } from './schedule';
import { close, listen } from '../server';
import { Sockets } from '../sockets';

async function startBridge() {
  const server = createServer();
  const url = new URL(await listen(server, 0));
  const bridge = new Bridge(new Sockets(server), '127.0.0.1');
  onTestFinished(() => (bridge.close(), close(server)));
  return { url, bridge, connect: (...args) => new WebSocket(`ws://${url.host}/osc`, ...args) };
}

/** Stands in for the page, and answers every message with 0.5. */
async function answerAll(page) {
  page.on('message', (json) => {
    for (const { address, from } of JSON.parse(json).messages) {
      page.send(JSON.stringify({ kind: 'answer', to: from.id, message: { address, args: [0.5] } }));
    }
    page.send('{"kind":"ready"}');
  });
  await once(page, 'open');
}

const QUERY = '/altar/layer/morph';

async function askWithOscJs(host, port) {
  const client = new OSC({ plugin: new OSC.WebsocketClientPlugin({ host, port }) });
  onTestFinished(() => client.close());
  return new Promise((resolve, reject) => {
    client.on('error', reject);
    client.on('open', () => client.send(new OSC.Message(QUERY)));
    client.on(QUERY, ({ args }) => resolve(args));
    client.open();
  });
}

async function askByUdp(type, host, port) {
  const socket = createSocket(type);
  onTestFinished(() => void socket.close());
  socket.send(message(QUERY), port, host);
  return decode((await once(socket, 'message'))[0]);
}

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');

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
    await expect(once(new WebSocket(`ws://${url.host}/`, { origin }), 'open')).rejects.toThrow(
      '403',
    );
  }
  for (const origin of [url.origin, undefined]) await once(connect({ origin }), 'open');
});

test('a WebSocket client speaks binary OSC, and gets its answer', async () => {
  const { connect } = await startBridge();
  await answerAll(connect('altar-page'));
  const client = connect();
  await once(client, 'open');
  client.send(message('/altar/layer/morph'));
  expect(decode((await once(client, 'message'))[0])).toEqual(['/altar/layer/morph', 0.5]);
});

test('the client of osc-js connects, which takes the path /, and other paths do not', async () => {
  const { url, connect } = await startBridge();
  await answerAll(connect('altar-page'));
  expect(await askWithOscJs('127.0.0.1', url.port)).toEqual([0.5]);
  await expect(once(new WebSocket(`ws://${url.host}/other`), 'open')).rejects.toThrow('404');
});

test.skipIf(!hasIpv6)('a sender on ::1 is answered, and only loopback is opened', async () => {
  const [binds, listens] = [
    vi.spyOn(Socket.prototype, 'bind'),
    vi.spyOn(Server.prototype, 'listen'),
  ];
  onTestFinished(() => void vi.restoreAllMocks());
  const { url, bridge, connect } = await startBridge();
  await bridge.listen(0);
  for (const { mock } of [binds, listens]) {
    expect(mock.contexts.map((socket) => socket.address().address)).toEqual(['127.0.0.1', '::1']);
  }
  await answerAll(connect('altar-page'));
  expect(await askByUdp('udp6', '::1', bridge.listening.ports[0])).toEqual([QUERY, 0.5]);
  expect(await askWithOscJs('[::1]', url.port)).toEqual([0.5]);
  const foreign = new WebSocket(`ws://[::1]:${url.port}/`, { origin: 'https://example.org' });
  await expect(once(foreign, 'open')).rejects.toThrow('403');
});

test('a machine with no IPv6 serves over IPv4', async () => {
  for (const [prototype, method] of [
    [Socket.prototype, 'bind'],
    [Server.prototype, 'listen'],
  ]) {
    const real = prototype[method];
    vi.spyOn(prototype, method).mockImplementation(function (...args) {
      if (args[1] !== '::1') return real.apply(this, args);
      const error = Object.assign(new Error('address not available'), { code: 'EADDRNOTAVAIL' });
      process.nextTick(() => this.emit('error', error));
      return this;
    });
  }
  onTestFinished(() => void vi.restoreAllMocks());
  const { bridge, connect } = await startBridge();
  await bridge.listen(0);
  await answerAll(connect('altar-page'));
  expect(await askByUdp('udp4', '127.0.0.1', bridge.listening.ports[0])).toEqual([QUERY, 0.5]);
});

test('a bundle that waits for seconds gives a hint about the clock, and a short plan none', () => {
  fakeTimers();
  const [hints, seen] = [[], []];
  const schedule = createSchedule(expect.unreachable, (text) => hints.push(text));
  for (const delay of [200, 3000]) {
    schedule(readPacket(bundle([message('/a')], Date.now() + delay)), () => seen.push(delay));
  }
  expect(hints).toEqual([expect.stringMatching(/3\.0 s ahead.*clock/)]);
  vi.advanceTimersByTime(2999);
  expect(seen).toEqual([200]);
  vi.advanceTimersByTime(1);
  expect(seen).toEqual([200, 3000]);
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
