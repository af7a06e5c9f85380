// PulseAudio, or PipeWire in its place, as `pactl` shows it.

import { execFile, spawnSync } from 'node:child_process';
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
  /** It has been removed since the server was read. */
  gone?: boolean;
}

/** A server with no output puts `auto_null` in its place. */
export const isStandIn = (name: string): boolean => name.startsWith('auto_null');

export const isPresent = ({ name, gone }: SoundDevice): boolean => !gone && !isStandIn(name);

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
  defaultInput: string;
  defaultOutput: string;
  inputs: SoundDevice[];
  outputs: SoundDevice[];
  modules: SoundModule[];
}

const optionsFor = (env: NodeJS.ProcessEnv) =>
  ({ env: { ...env, LC_ALL: 'C' }, encoding: 'utf8', timeout: TIMEOUT_MILLISECONDS }) as const;

const failure = (args: string[], cause: string) =>
  new InputError(
    /^Connection failure/m.test(cause)
      ? `No sound server answers (${cause}). Run this as the desktop’s user, without sudo.`
      : `“pactl ${args.join(' ')}” failed: ${cause}`,
  );

/** No shell is involved, and `--` keeps a name from being read as an option. */
export function pactl(env: NodeJS.ProcessEnv, ...args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync('pactl', ['--', ...args], optionsFor(env));
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') {
    throw new InputError(
      'pactl was not found. setup-audio needs Linux with PulseAudio or PipeWire, and the package pulseaudio-utils.',
    );
  }
  if (status === 0) return stdout;
  throw failure(args, error?.message ?? stderr.trim());
}

/** For `altar serve`, where waiting would hold up OSC. */
export const pactlAsync = (env: NodeJS.ProcessEnv, ...args: string[]) =>
  new Promise<string>((resolve, reject) =>
    execFile('pactl', ['--', ...args], optionsFor(env), (error, stdout, stderr) =>
      error ? reject(failure(args, stderr.trim() || error.message)) : resolve(stdout),
    ),
  );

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

/** The defaults are read first. A default that is a fallback then never comes with the device that it replaced. */
const QUERIES = [['info'], ['list', 'sources'], ['list', 'sinks'], ['list', 'short', 'modules']];

const parseDefaults = (info: string) => ({
  defaultInput: field(info, 'Default Source'),
  defaultOutput: field(info, 'Default Sink'),
});

export const queryDefaults = (env: NodeJS.ProcessEnv) =>
  pactlAsync(env, 'info').then(parseDefaults);

function parseServer([info, sources, sinks, modules]: string[]): SoundServer {
  const format = /(\d+)ch (\d+)Hz/.exec(field(info, 'Default Sample Specification'));
  return {
    kind: field(info, 'Server Name').includes('PipeWire') ? 'PipeWire' : 'PulseAudio',
    channels: Number(format?.[1]),
    sampleRate: Number(format?.[2]),
    ...parseDefaults(info),
    inputs: parseDevices(sources),
    outputs: parseDevices(sinks),
    modules: parseModules(modules),
  };
}

export const readSoundServer = (env: NodeJS.ProcessEnv): SoundServer =>
  parseServer(QUERIES.map((args) => pactl(env, ...args)));

export async function querySoundServer(env: NodeJS.ProcessEnv): Promise<SoundServer> {
  const answers: string[] = [];
  for (const args of QUERIES) answers.push(await pactlAsync(env, ...args));
  return parseServer(answers);
}
