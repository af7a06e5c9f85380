// A private PulseAudio server whose eight outputs are wired straight back to stereo pairs of inputs.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { privateServer } from './exhibit/soundServers';

// prettier-ignore
const POSITIONS = ['front-left', 'front-right', 'front-center', 'lfe', 'rear-left', 'rear-right', 'side-left', 'side-right'];

export const PAIRS = ['Pair1', 'Pair2', 'Pair3'];

const MODULES = [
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
  const { env, start, pactl, remove } = privateServer('PulseAudio', POSITIONS);
  try {
    await start();
    for (const module of MODULES) await pactl('load-module', ...module.split(' '));
  } catch (error) {
    await remove();
    throw error;
  }
  return { env, stop: remove };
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
