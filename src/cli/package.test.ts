// The package as a user gets it: its listed files and its listed dependencies, and nothing else.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bin, dependencies, files } from '../../package.json';
import { readWav } from '../formats/wav';
import { DEFAULT_PLATE } from '../scene/scene';
import { peak } from '../testing/signals';

const cwd = fs.mkdtempSync(join(tmpdir(), 'altar-package-'));
const altar = (...args: string[]) => execFileSync(process.execPath, [bin.altar, ...args], { cwd });

beforeAll(() => {
  for (const path of ['package.json', ...files]) {
    fs.cpSync(path, join(cwd, path), { recursive: true });
  }
  for (const name of Object.keys(dependencies)) {
    const link = join(cwd, 'node_modules', name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(resolve('node_modules', name), link, 'junction');
  }
});
afterAll(() => fs.rmSync(cwd, { recursive: true }));

test('the command imports only its dependencies, even late', () => {
  const scripts = fs
    .readdirSync('dist/cli', { recursive: true })
    .filter((name) => /\.m?js$/.test(name));
  const imported = scripts.flatMap((name) => {
    const code = fs.readFileSync(join('dist/cli', name), 'utf8');
    const imports = code.matchAll(/(?:^import (?:.* from )?|\bimport\()"((?:@[^/]+\/)?[^/"]+)/gm);
    return [...imports].map(([, from]) => from).filter((from) => !/^(\.|node:)/.test(from));
  });
  expect(new Set(imported)).toEqual(new Set(Object.keys(dependencies)));
});

test('it renders a strike', () => {
  fs.writeFileSync(join(cwd, 'plate.json'), JSON.stringify(DEFAULT_PLATE));
  altar('render', 'plate.json', '--strike', '0.3,0.2', '--seconds', '0.2', '--output', 'out.wav');
  expect(peak(readWav(fs.readFileSync(join(cwd, 'out.wav'))).channels[0])).toBeGreaterThan(0.01);
});

test('it serves the app', async () => {
  const args = [bin.altar, '--no-open', '--port', '0', '--osc-port', '0'];
  const server = spawn(process.execPath, args, { cwd });
  const exited = once(server, 'exit');
  try {
    const [url] = /http:\S+/.exec(await Promise.race([once(server.stdout, 'data'), exited]));
    const [, script] = /<script.* src="([^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
  } finally {
    server.kill();
    await exited;
  }
});
