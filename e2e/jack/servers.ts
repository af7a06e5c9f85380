// A private JACK server with a card of dummy ports: jackd, or PipeWire. Neither has real-time priority.

import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { hasJackd, hasPipeWireJack } from '../../scripts/soundServers.js';
import { JACKD_MISSING, PIPEWIRE_JACK_MISSING } from '../../scripts/soundServers.js';
import { startProgram, waitFor, type Program } from '../exhibit/processes';
import { privateServer } from '../exhibit/soundServers';

export const JACK_SERVERS = {
  jackd: { isInstalled: hasJackd, missing: JACKD_MISSING },
  PipeWire: { isInstalled: hasPipeWireJack, missing: PIPEWIRE_JACK_MISSING },
};
export type JackKind = keyof typeof JACK_SERVERS;

export interface JackOptions {
  period?: number;
  sampleRate?: number;
  /** Those of jackd's card, on each side. PipeWire's has two. */
  channels?: number;
  /** Whether jackd waits for a client that is late. Then a busy machine loses time, but no samples. */
  patient?: boolean;
}

const run = async (env: NodeJS.ProcessEnv, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { env, timeout: 20_000 })).stdout.trim();

function jackd(first: JackOptions) {
  const name = `altar-test-${randomUUID().slice(0, 8)}`;
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    JACK_DEFAULT_SERVER: name,
    JACK_NO_START_SERVER: '1',
    JACK_NO_AUDIO_RESERVATION: '1',
    PULSE_SERVER: 'unix:/dev/null',
  };
  let program: Program | undefined;
  // Any other signal would leave its entry in JACK's list of servers, which has room for eight.
  const stop = async () => void (await program?.stop('SIGTERM'));
  async function start(changes: JackOptions = {}): Promise<void> {
    const {
      period = 64,
      sampleRate = 48_000,
      channels = 8,
      patient = true,
    } = { ...first, ...changes };
    const server = `--no-realtime --name ${name}${patient ? ' --sync --timeout 500' : ''}`;
    const card = `-d dummy -r ${sampleRate} -p ${period} -C ${channels} -P ${channels}`;
    program = startProgram(env, 'jackd', ...`${server} ${card}`.split(' '));
    program.child.stdout?.resume();
    await waitFor('jackd', async () => (await run(env, 'jack_lsp')).includes('playback'));
  }
  const setPeriod = (frames: number) => run(env, 'jack_bufsize', String(frames));
  /** Told to stop just as a client has ended, jackd would wait 6 s for that client. */
  async function remove(): Promise<void> {
    const isAlone = async () => !/^(?!system:)./m.test(await run(env, 'jack_lsp').catch(() => ''));
    await waitFor('the clients to leave', isAlone, 3).catch(() => undefined);
    await stop();
  }
  return { env, start, stop, setPeriod, remove };
}

/** The two nodes of a card. They serve for their ports alone: a client that listens to this source stalls. */
const CARD = [
  'node.name=card.out media.class=Audio/Sink factory.name=support.null-audio-sink',
  'node.name=card.in media.class=Audio/Source factory.name=audiotestsrc ' +
    'library.name=audiotestsrc/libspa-audiotestsrc node.param.Props={ volume=0.0 }',
];

async function pipeWire({ period = 64 }: JackOptions) {
  const server = privateServer('PipeWire', ['front-left', 'front-right']);
  const settings = readFileSync('/usr/share/pipewire/jack.conf', 'utf8');
  writeFileSync(
    join(server.folder, '.config/pipewire/jack.conf'),
    settings.replaceAll('libpipewire-module-rt', 'no-real-time'),
  );
  const env: NodeJS.ProcessEnv = {
    ...server.env,
    LD_LIBRARY_PATH: await run(server.env, 'pw-jack', 'printenv', 'LD_LIBRARY_PATH'),
    PIPEWIRE_LATENCY: `${period}/48000`,
  };
  const setPeriod = (frames: number) =>
    run(env, 'pw-metadata', '-n', 'settings', '0', 'clock.force-quantum', String(frames));
  const stop = async () => void (await server.stop());
  async function start(): Promise<void> {
    await server.start();
    for (const side of CARD) {
      const node = `{ ${side} node.description=card audio.position=[FL FR] object.linger=true }`;
      await run(env, 'pw-cli', 'create-node', 'adapter', node);
    }
    await waitFor('the card', async () => (await run(env, 'jack_lsp')).includes('card:capture_FR'));
  }
  return { env, start, stop, setPeriod, remove: server.remove };
}

export type JackServer = Awaited<ReturnType<typeof privateJack>>;

/** Whatever is started with the returned `env` uses this server, and no other. It is not started yet. */
export async function privateJack(kind: JackKind, options: JackOptions = {}) {
  const server = kind === 'jackd' ? jackd(options) : await pipeWire(options);
  const tool = (command: string, ...args: string[]) => run(server.env, command, ...args);

  /** By port of `altar`: what it is connected to. */
  async function connections(): Promise<Record<string, string[]>> {
    const ports = (await tool('jack_lsp', '--connections', 'altar:')).split(/\n(?! )/);
    const lists = ports.map((lines) => lines.split('\n').map((line) => line.trim()));
    return Object.fromEntries(
      lists.flatMap(([port, ...others]) => (others.length ? [[port.split(':')[1], others]] : [])),
    );
  }
  return {
    ...server,
    start: server.start as (changes?: JackOptions) => Promise<void>,
    tool,
    connections,
  };
}
