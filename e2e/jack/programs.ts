// The programs that run on a private JACK server: `altar --jack`, and a peer for it to play with.

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../../scripts/run.js';
import type { Rig } from '../../src/rig/rig';
import type { Exchange } from '../../src/rig/station';
import type { Drift } from '../../src/rig/virtual/dibond';
import type { Position } from '../../src/scene/zones/zones';
import { descendants, startProgram, waitFor } from '../exhibit/processes';
import type { PeerRequest, PeerSetup } from './peerProcess';

interface Documents {
  scene?: unknown;
  rig?: Rig;
}

/** `flags` are for Node.js, and `args` for the command. */
export async function startAltar(
  env: NodeJS.ProcessEnv,
  {
    scene,
    rig,
    flags = [],
    args = ['--no-open'],
  }: Documents & { flags?: string[]; args?: string[] } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'altar-jack-'));
  const file = (name: string, json: unknown) => (
    writeFileSync(join(folder, name), JSON.stringify(json)),
    join(folder, name)
  );
  const program = startProgram(
    env,
    process.execPath,
    ...[...flags, join(ROOT, 'bin/altar.js'), 'serve', '--jack', '--port', '0', '--osc-port', '0'],
    ...(scene ? [file('scene.json', scene)] : []),
    ...(rig ? ['--rig', file('rig.json', rig)] : []),
    ...args,
  );
  let out = '';
  program.child.stdout?.on('data', (text) => (out += text));
  const url = await waitFor('altar', () => /http:\/\/[\w.]+:\d+/.exec(out)?.[0]);
  rmSync(folder, { recursive: true });
  const engine = () =>
    descendants(Number(program.child.pid)).find(({ command }) => command.includes('jack/main.js'));
  return {
    ...program,
    url: String(url),
    out: () => out,
    /** The id of the JACK process, while there is one. */
    enginePid: () => engine()?.pid,
    running: () => waitFor('the engine', () => out.includes('The engine runs on JACK')),
  };
}

/** Workers cannot load TypeScript. The script goes into the project, so that it finds koffi. */
async function buildPeer(): Promise<string> {
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const outDir = mkdtempSync(join(ROOT, 'build/peer-'));
  const ssr = join(ROOT, 'e2e/jack/peerProcess.ts');
  const options = { outDir, ssr, copyPublicDir: false };
  process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));
  await build({ root: ROOT, configFile: false, logLevel: 'warn', build: options });
  return outDir;
}

let peerFolder: Promise<string> | undefined;

export type Peer = Awaited<ReturnType<typeof startPeer>>;

export async function startPeer(env: NodeJS.ProcessEnv, name: string, table?: PeerSetup['table']) {
  const folder = await (peerFolder ??= buildPeer());
  const child = fork(join(folder, 'peerProcess.js'), {
    env,
    execArgv: ['--expose-gc', '--no-liftoff'],
    serialization: 'advanced',
    stdio: ['ignore', 'inherit', 'ignore', 'ipc'],
  });
  const exited = once(child, 'exit');
  const gone = exited.then(() => Promise.reject(new Error(`The client “${name}” has ended.`)));
  gone.catch(() => undefined);
  const ask = async (message: PeerSetup | PeerRequest) => (
    child.send(message),
    (await Promise.race([once(child, 'message'), gone]))[0]
  );
  await ask({ name, engine: join(ROOT, 'build/engine.wasm'), table });

  const take = (frames: number, signals: Float32Array[], inputCount: number) => ({
    signals,
    frames: Math.round(frames),
    inputCount,
    outputCount: signals.length,
  });
  return {
    /** Plays the signals, and gives what its inputs heard meanwhile. */
    async exchange(frames: number, signals: Float32Array[] = [], inputs = 8) {
      return ((await ask({ take: take(frames, signals, inputs) })) as Exchange).inputs;
    },
    /** For a table: taps it, and gives what its exciters were sent. */
    async tap(tap: Position, frames: number, drift?: Drift) {
      return ((await ask({ tap, drift, take: take(frames, [], 8) })) as Exchange).inputs;
    },
    stop: async () => void (child.connected && child.disconnect(), await exited),
  };
}

/** The rig, with each of its channels on the peer's port of the same number. */
export function wiredTo(peer: string, rig: Rig): Rig {
  const ports = (kind: string) => Array.from({ length: 8 }, (_, c) => `${peer}:${kind}_${c + 1}`);
  return { ...rig, jackPorts: { inputs: ports('out'), outputs: ports('in') } };
}
