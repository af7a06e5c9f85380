// The package as a user gets it: installed by npm into an empty project. `npm test` builds it first.

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { readWav } from '../formats/wav';
import { parseRig } from '../rig/rig';
import { DEFAULT_PLATE } from '../scene/scene';
import { recordingPath } from '../testing/recordings';
import { db, peak, tone } from '../testing/signals';

const INSTALL_MILLISECONDS = 400_000;
const BIN = 'node_modules/altar-table/bin/altar.js';

const root = fs.mkdtempSync(join(tmpdir(), 'altar-package-'));
afterAll(() => fs.rmSync(root, { recursive: true }), INSTALL_MILLISECONDS);

// Under `npm test` or a git hook, some variables would point npm and git at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|GIT_(DIR|WORK_TREE|INDEX_FILE)|NODE_ENV)$/.test(name),
  ),
);

async function run(cwd, command, ...args) {
  const shell = command === 'npm' && process.platform === 'win32';
  try {
    return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
const node = (cwd, ...args) => run(cwd, process.execPath, ...args);

function copyTo(name, paths) {
  for (const path of paths) fs.cpSync(path, join(root, name, path), { recursive: true });
  return join(root, name);
}

/** Packs a copy without `prepare`, which could rebuild dist/ while other tests use it. */
async function tarball() {
  const folder = copyTo('built', manifest.files);
  fs.writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return join(folder, (await run(folder, 'npm', 'pack', '--silent')).trim());
}

/** A new repository that holds the working tree, with nothing built. Installing it runs `prepare`. */
async function gitUrl() {
  const listed = await run('.', 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  const folder = copyTo('repository', listed.split('\0').filter(fs.existsSync));
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) => run(folder, 'git', ...settings.flatMap((one) => ['-c', one]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--no-verify', '--message', 'The working tree');
  return `git+${pathToFileURL(folder)}`;
}

const MANUAL = fs.readFileSync('docs/library.md', 'utf8');
const EXAMPLES = [...MANUAL.matchAll(/^```js\r?\n(.*?)^```/gms)].map(([, code]) => code).join('\n');

/** Each `@ts-expect-error` would itself be an error if a type had decayed to `any`. */
const TYPED_PROGRAM = `
import { calibrate, modes, parseRig, parseScene, Player, presetRig, writeWav } from 'altar-table';
import type { Card, Mode, Rig, Scene } from 'altar-table';

const scene: Scene = parseScene({});
const found: Mode[] = await modes(scene);
const card: Card = { period: 64, capture: (inputs) => inputs[0].fill(0), async play() {} };
const rig: Rig = await calibrate({ scene, rig: { ...presetRig('paper'), inputGain: 0 }, card });
const player = await Player.open({ scene });
player.setRig(parseRig(rig));
player.process([], [new Float32Array(64)], found.length);
writeWav({ sampleRate: player.sampleRate, channels: player.render(1) });
// @ts-expect-error
presetRig('desk');
// @ts-expect-error
scene.zones[0].layers[0].models[0].thickness = 'thin';
// @ts-expect-error
rig.stages.guard = 1;
// @ts-expect-error
player.strike('left', 0);
`;

test('the built code imports only the package’s dependencies, even late', () => {
  const scripts = fs
    .readdirSync('dist', { recursive: true })
    .filter((name) => /^(cli|jack|library)\b.*\.m?js$/.test(name));
  const imported = scripts.flatMap((name) => {
    const code = fs.readFileSync(join('dist', name), 'utf8');
    const imports = code.matchAll(/(?:^import (?:.* from )?|\bimport\()"((?:@[^/]+\/)?[^/"]+)/gm);
    return [...imports].map(([, from]) => from).filter((from) => !/^(\.|node:)/.test(from));
  });
  const declared = { ...manifest.dependencies, ...manifest.optionalDependencies };
  expect(new Set(imported)).toEqual(new Set(Object.keys(declared)));
});

test('the name resolves in the checkout, for `require` too', async () => {
  const script = `
    for (const path of ['', '/package.json', '/bin/altar.js']) require.resolve('altar-table' + path);
    import('altar-table').then((library) => console.log(Object.keys(library).join(' ')));`;
  expect(await node('.', '--input-type=commonjs', '--eval', script)).toBe(
    'Player calibrate modes parseRig parseScene presetRig readWav writeWav\n',
  );
});

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  const cwd = join(root, source.name);
  const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
  const soundIn = (name) => readWav(fs.readFileSync(join(cwd, name))).channels[0];

  beforeAll(async () => {
    fs.mkdirSync(cwd);
    write('package.json', '{ "type": "module", "private": true }');
    await run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());
  }, INSTALL_MILLISECONDS);

  test('the examples of docs/library.md run', async () => {
    write('example.mjs', EXAMPLES);
    const printed = await node(cwd, 'example.mjs');
    // By Kirchhoff's formula, that plate starts at 129.7 Hz, and its pitch follows its thickness.
    const lowest = parseFloat(printed);
    expect(lowest).toBe(130);
    const [thin, thick] = ['plate-2mm.wav', 'plate-4mm.wav'].map(soundIn);
    const level = (sound, hertz) => db(tone(sound, hertz, 48_000, 0, 9600).amplitude);
    expect(level(thin, (lowest * 2) / 3)).toBeGreaterThan(level(thick, (lowest * 2) / 3) + 20);
    const rig = parseRig(JSON.parse(fs.readFileSync(join(cwd, 'rig.json'), 'utf8')));
    expect(rig.calibration.paths).toHaveLength(1);
  });

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'esnext'],
  ])('the types compile under %s resolution', async (moduleResolution, module) => {
    // The package's declarations are checked, but not those that come with TypeScript.
    const checks = { strict: true, skipDefaultLibCheck: true };
    const compilerOptions = { ...checks, noEmit: true, types: [], module, moduleResolution };
    write('program.ts', TYPED_PROGRAM);
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['program.ts'] }));
    expect(await node(cwd, resolve('node_modules/typescript/bin/tsc'))).toBe('');
  });

  test('the command renders a strike', async () => {
    write('plate.json', JSON.stringify(DEFAULT_PLATE));
    const flags = ['--strike', '0.3,0.2', '--seconds', '0.2', '--output', 'out.wav'];
    await node(cwd, BIN, 'render', 'plate.json', ...flags);
    expect(peak(soundIn('out.wav'))).toBeGreaterThan(0.01);
  });

  test.each(['flac', 'mp3', 'ogg', 'opus'])('the command reads %s', async (ending) => {
    const modes = JSON.parse(await node(cwd, BIN, 'fit', recordingPath(`tap.${ending}`), '--json'));
    const strong = modes.filter(({ gain }) => gain > 0.1);
    expect(strong.map(({ frequency }) => Math.round(frequency))).toEqual([700, 1900]);
  });

  test('the command serves the app', async () => {
    const args = [BIN, '--no-open', '--port', '0', '--osc-port', '0'];
    const server = spawn(process.execPath, args, { cwd });
    const exited = once(server, 'exit');
    try {
      const [url] = /http:\S+/.exec(await Promise.race([once(server.stdout, 'data'), exited]));
      const [, script] = /<script.* src="([^"]+)"/.exec(await (await fetch(url)).text());
      const { headers } = await fetch(new URL(script, url));
      expect(headers.get('content-type')).toContain('javascript');
    } finally {
      server.kill();
      await exited;
    }
  });
});
