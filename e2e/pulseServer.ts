// A private PulseAudio server whose eight outputs are wired straight back to stereo pairs of inputs.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from './fixtures';

// prettier-ignore
const POSITIONS = ['front-left', 'front-right', 'front-center', 'lfe', 'rear-left', 'rear-right', 'side-left', 'side-right'];

export const PAIRS = ['Pair1', 'Pair2', 'Pair3'];

// Chromium takes its channel count and rate from these defaults, not from the device.
const SETTINGS = `
default-sample-format = float32le
default-sample-rate = 48000
default-sample-channels = ${POSITIONS.length}
default-channel-map = ${POSITIONS}
exit-idle-time = 60
high-priority = no
realtime-scheduling = no
`;

const modules = (socket: string) => [
  `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  `module-null-sink sink_name=card channel_map=${POSITIONS} norewinds=1`,
  ...PAIRS.map(
    (name, i) =>
      `module-remap-source source_name=${name} source_properties=device.description=${name} ` +
      `master=card.monitor master_channel_map=${POSITIONS.slice(2 * i, 2 * i + 2)} ` +
      'channels=2 channel_map=front-left,front-right remix=no',
  ),
];

/** Whatever is started with the returned `env` uses this server, and no other. */
export async function startPulseServer() {
  const folder = mkdtempSync(join(tmpdir(), 'altar-pulse-'));
  const [socket, settings] = [join(folder, 'socket'), join(folder, 'daemon.conf')];
  writeFileSync(settings, SETTINGS);
  const env = {
    ...process.env,
    PULSE_SERVER: `unix:${socket}`,
    PULSE_COOKIE: join(folder, 'cookie'),
    PULSE_CONFIG: settings,
    PULSE_RUNTIME_PATH: folder,
    PULSE_STATE_PATH: folder,
  };
  const loads = modules(socket).flatMap((module) => ['--load', module]);
  const server = spawn('pulseaudio', ['-n', '--daemonize=no', '--use-pid-file=no', ...loads], {
    env: {
      ...env,
      HOME: folder,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const exited = once(server, 'exit');
  async function stop() {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }

  const sources = () => spawnSync('pactl', ['list', 'short', 'sources'], { env }).stdout;
  try {
    await expect.poll(() => String(sources())).toContain(PAIRS.at(-1));
  } catch {
    await stop();
    throw new Error(`PulseAudio did not start: ${log}`);
  }
  return { env, stop };
}

/**
 * Listens to the card's outputs from outside the browser. The returned function ends that, and gives
 * the channels that sounded in each 50 ms. It also ends with the server.
 */
export function watchOutputs(env: NodeJS.ProcessEnv): () => Promise<number[][]> {
  const args = ['--device=card.monitor', '--format=s16le', '--rate=48000', '--latency-msec=100'];
  const layout = [`--channels=${POSITIONS.length}`, `--channel-map=${POSITIONS}`];
  const recorder = spawn('parec', [...args, ...layout], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const chunks: Buffer[] = [];
  recorder.stdout.on('data', (chunk) => chunks.push(chunk));
  const closed = once(recorder, 'close');
  return async () => {
    recorder.kill();
    await closed;
    const bytes = Buffer.concat(chunks);
    const samples = new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1);
    const size = 2400 * POSITIONS.length;
    return Array.from({ length: Math.floor(samples.length / size) }, (_, block) => {
      const sounding = new Set<number>();
      for (let i = block * size; i < (block + 1) * size; i++) {
        if (samples[i] !== 0) sounding.add(i % POSITIONS.length);
      }
      return [...sounding];
    });
  };
}
