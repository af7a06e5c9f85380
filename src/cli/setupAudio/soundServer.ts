// PulseAudio, or PipeWire in its place, as `pactl` shows it.

import { spawnSync } from 'node:child_process';
import { InputError } from '../../formats/errors';

const TIMEOUT_MILLISECONDS = 15_000;

export interface SoundDevice {
  index: number;
  name: string;
  description: string;
  /** One position for each channel, such as `front-left` or `aux3`. */
  positions: string[];
  /** An input that only repeats an output. */
  monitor: boolean;
}

export interface SoundModule {
  index: string;
  name: string;
  argument: string;
}

export interface SoundServer {
  kind: 'PulseAudio' | 'PipeWire';
  /** The server's defaults, which Chromium takes for those of every output. */
  channels: number;
  sampleRate: number;
  defaultOutput: string;
  inputs: SoundDevice[];
  outputs: SoundDevice[];
  modules: SoundModule[];
}

/** No shell is involved, and `--` keeps a name from being read as an option. */
export function pactl(env: NodeJS.ProcessEnv, ...args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync('pactl', ['--', ...args], {
    env: { ...env, LC_ALL: 'C' },
    encoding: 'utf8',
    timeout: TIMEOUT_MILLISECONDS,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new InputError(
      'pactl was not found. setup-audio needs Linux with PulseAudio or PipeWire, and the package pulseaudio-utils.',
    );
  }
  if (status === 0) return stdout;
  const cause = error?.message ?? stderr.trim();
  throw new InputError(
    /^Connection failure/m.test(cause)
      ? `No sound server answers (${cause}). Run this as the desktop’s user, without sudo.`
      : `“pactl ${args.join(' ')}” failed: ${cause}`,
  );
}

const field = (text: string, name: string) =>
  new RegExp(`^\\t?${name}: (.*)$`, 'm').exec(text)?.[1] ?? '';

/** The text form is read because pactl has JSON only from version 16 on. */
const parseDevices = (text: string): SoundDevice[] =>
  text
    .split(/^(?:Sink|Source) #/m)
    .slice(1)
    .map((entry) => ({
      index: parseInt(entry),
      name: field(entry, 'Name'),
      description: field(entry, 'Description'),
      positions: field(entry, 'Channel Map').split(','),
      monitor: !['', 'n/a'].includes(field(entry, 'Monitor of Sink')),
    }));

const parseModules = (text: string): SoundModule[] =>
  [...text.matchAll(/^(\d+)\t([^\t\n]+)\t([^\t\n]*)/gm)].map(([, index, name, argument]) => ({
    index,
    name,
    argument,
  }));

export function readSoundServer(env: NodeJS.ProcessEnv): SoundServer {
  const info = pactl(env, 'info');
  const format = /(\d+)ch (\d+)Hz/.exec(field(info, 'Default Sample Specification'));
  return {
    kind: field(info, 'Server Name').includes('PipeWire') ? 'PipeWire' : 'PulseAudio',
    channels: Number(format?.[1]),
    sampleRate: Number(format?.[2]),
    defaultOutput: field(info, 'Default Sink'),
    inputs: parseDevices(pactl(env, 'list', 'sources')),
    outputs: parseDevices(pactl(env, 'list', 'sinks')),
    modules: parseModules(pactl(env, 'list', 'short', 'modules')),
  };
}
