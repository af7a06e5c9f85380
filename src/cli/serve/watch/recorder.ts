// Records a device of the sound server with parec.

import { spawn } from 'node:child_process';
import { TABLE_SAMPLE_RATE } from '../../../rig/station';
import type { SoundDevice } from '../../setupAudio/soundServer';

export type Recorder = ReturnType<typeof startRecorder>;

/** `onBytes` gets interleaved 16-bit samples, in pieces of any length. */
export function startRecorder(
  { name, positions }: SoundDevice,
  env: NodeJS.ProcessEnv,
  onBytes: (bytes: Buffer) => void,
) {
  const args = [
    `--device=${name}`,
    // With all the device's own positions, the sound server has nothing to mix or to guess.
    `--channels=${positions.length}`,
    `--channel-map=${positions}`,
    `--rate=${TABLE_SAMPLE_RATE}`,
    '--format=s16le',
    '--raw',
    '--latency-msec=200',
    '--client-name=AltAR kiosk',
    // WirePlumber would move it to another microphone if the card went.
    '--property=node.dont-reconnect=true',
  ];
  // Through a pipe, it ends with `altar` even if that is killed.
  const child = spawn('parec', args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  let ended = false;
  child.on('error', () => (ended = true)).on('exit', () => (ended = true));
  child.stdout.on('data', onBytes);
  return { hasEnded: () => ended, stop: () => void child.kill('SIGKILL') };
}
