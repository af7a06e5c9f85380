// The built command, as a process of its own. `npm test` builds it first.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { sandbox } from '../testing/altar';
import { testPlate } from '../testing/plates';

const BIN = fileURLToPath(new URL('../../bin/altar.js', import.meta.url));
const { folder, file } = sandbox({}, afterAll);
file('plate.json', JSON.stringify(testPlate()));
file('rig.json', JSON.stringify({ version: 1, masterLevel: -12 }));

function altar(...args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd: folder });
  onTestFinished(() => void child.kill());
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  return { child, result: ended.then(([[status], err]) => ({ status, err })) };
}

async function serve(...args) {
  const running = altar(...args, '--port', '0', '--osc-port', '0', '--no-open');
  const [greeting] = await once(running.child.stdout, 'data');
  return { ...running, url: new URL(/http:\S+/.exec(greeting)[0]) };
}

async function request(url, path, headers = {}) {
  const [response] = await once(get(url, { path, headers }), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('the app is served on loopback, isolated', async () => {
  const { url } = await serve();
  expect(url.hostname).toBe('127.0.0.1');
  const page = await request(url, '/?autostart');
  expect(page.body).toContain('<script type="module"');
  expect(page.headers).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
});

test('launch.json holds the documents, and an id for each start', async () => {
  const servers = await Promise.all([serve('plate.json', '--rig', 'rig.json'), serve('serve')]);
  const [full, bare, again] = await Promise.all(
    [0, 1, 1].map((index) => request(servers[index].url, '/launch.json')),
  );
  expect(full.headers['cache-control']).toBe('no-store');
  const { id, scene, rig } = JSON.parse(full.body);
  expect(scene.zones[0].layers[0].models).toEqual([testPlate()]);
  expect(rig.masterLevel).toBe(-12);
  expect(JSON.parse(bare.body)).toEqual({ id: expect.not.stringContaining(id) });
  expect(again.body).toBe(bare.body);
});

test('only the app is served, and only under a local name', async () => {
  const { url } = await serve();
  const status = async (path, headers) => (await request(url, path, headers)).status;
  expect(await status('/launch.json', { host: 'localhost.example' })).toBe(403);
  for (const path of ['/missing.js', '/../cli/main.js', '/%', '/%00']) {
    expect(await status(path)).toBe(404);
  }
  expect(await status('/', { range: 'bytes=9-1' })).toBe(200);
  expect(await status('/', { host: `localhost:${url.port}` })).toBe(200);
});

test('a busy port is named', async () => {
  const { url } = await serve();
  expect(await altar('--port', url.port, '--no-open').result).toEqual({
    status: 1,
    err: expect.stringMatching(`^altar: Port ${url.port} is in use.*--port.*\n$`),
  });
});

// Windows has no signals to send.
test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'])(
  '%s ends the server cleanly while a browser is connected',
  async (signal) => {
    const { url, child, result } = await serve();
    await request(url, '/', { connection: 'keep-alive' });
    child.kill(signal);
    expect(await result).toEqual({ status: 0, err: '' });
  },
);

test('a reader that leaves early causes no error', async () => {
  const { child, result } = altar('modes', 'plate.json', '--json', '--count', '5000');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await result).toEqual({ status: 0, err: '' });
});

test('the built command finds its engine', async () => {
  const { result } = altar('render', 'plate.json', '--strike', '0.3,0.2', '--output', 'out.wav');
  expect(await result).toEqual({ status: 0, err: '' });
});
