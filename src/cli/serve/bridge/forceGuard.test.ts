import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { decode } from '../../../testing/osc';
import { Bridge } from './bridge';
import { ForceGuard } from './forceGuard';
import { close, listen } from '../server';
import { Sockets } from '../sockets';

const TORQUES = '/altar/pantograph/torques';

test('a force that is not renewed ends after 200 ms, and nothing else does', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const send = vi.fn();
  const guard = new ForceGuard(send);
  guard.note({ address: '/altar/strike', args: [1, 1] }, 'device', 1);
  guard.note({ address: '/altar/probe/force', args: [0, 0] }, 'device', 1);
  for (const port of [1, 2]) {
    guard.note({ address: TORQUES, args: [0, 0.1] }, 'device', port);
    vi.advanceTimersByTime(199);
  }
  expect(send).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(send.mock.calls).toEqual(Array(3).fill([{ address: TORQUES, args: [0, 0] }, 'device', 2]));
});

test.each(['page', 'bridge'])('the device gets zeros when the %s closes', async (which) => {
  const server = createServer();
  const { host } = new URL(await listen(server, 0));
  const bridge = new Bridge(new Sockets(server), '127.0.0.1');
  const device = createSocket('udp4');
  onTestFinished(() => (bridge.close(), device.close(), close(server)));
  await once(device.bind(0, '127.0.0.1'), 'listening');
  const heard = [];
  device.on('message', (bytes) => heard.push(decode(bytes)));
  const page = new WebSocket(`ws://${host}/osc`, 'altar-page');
  await once(page, 'open');

  // A zero starts no timer, so only the closing can bring more.
  const message = { address: TORQUES, args: [0, 0] };
  page.send(
    JSON.stringify({ kind: 'send', host: '127.0.0.1', port: device.address().port, message }),
  );
  await once(device, 'message');
  if (which === 'page') page.terminate();
  else bridge.close();
  await expect.poll(() => heard).toEqual(Array(4).fill([TORQUES, 0, 0]));
});
