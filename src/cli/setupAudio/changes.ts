// The server's defaults can be set only in its configuration. A record of the changes allows undo.

import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { parseJson, validate } from '../../formats/document';
import { TABLE_SAMPLE_RATE } from '../../rig/station';
import { naming, writeText } from '../files';
import type { SoundServer } from './soundServer';

const HEADING = '# Written by "altar setup-audio", and removed by "altar setup-audio --undo".\n';

const changesSchema = z.object({
  /** The text of each file that was written, by path. */
  files: z.record(z.string(), z.string()).default({}),
  /** Those that had to be made for the files. */
  folders: z.array(z.string()).default([]),
  formerOutput: z.string().optional(),
  /** What the pairs and the outputs are made from. `altar serve` makes them again from these. */
  cards: z.object({ input: z.string(), output: z.string() }).partial().optional(),
});

export type Changes = z.output<typeof changesSchema>;

const home = (env: NodeJS.ProcessEnv) => env.HOME || homedir();
const configFolder = (env: NodeJS.ProcessEnv) => env.XDG_CONFIG_HOME || join(home(env), '.config');

const recordPath = (env: NodeJS.ProcessEnv) => join(configFolder(env), 'altar-setup-audio.json');

export function loadChanges(env: NodeJS.ProcessEnv): Changes {
  const path = recordPath(env);
  return naming(path, () =>
    validate(changesSchema, existsSync(path) ? parseJson(readFileSync(path)) : {}),
  );
}

export const saveChanges = (env: NodeJS.ProcessEnv, changes: Changes): void =>
  writeText(recordPath(env), `${JSON.stringify(changes, null, 2)}\n`);

/** The folders above a path that do not exist yet. */
export const missingFolders = (path: string): string[] =>
  existsSync(dirname(path)) ? [] : [dirname(path), ...missingFolders(dirname(path))];

/** Drops the record, and the folders that were made and hold nothing else. */
export function forgetChanges(env: NodeJS.ProcessEnv, { folders }: Changes): void {
  rmSync(recordPath(env), { force: true });
  for (const folder of folders.toSorted().reverse()) {
    if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/** `front-left` is FL to PipeWire. */
const initials = (position: string) =>
  (position === 'lfe' ? position : position.replace(/(\w)\w*-?/g, '$1')).toUpperCase();

/** The files, by path, that make a server offer these output channels at the table's rate. */
export function configFiles(
  env: NodeJS.ProcessEnv,
  kind: SoundServer['kind'],
  positions: string[],
): Record<string, string> {
  const file = (path: string, ...lines: string[]) => ({
    [path]: `${HEADING}${lines.join('\n')}\n`,
  });
  if (kind === 'PipeWire') {
    return {
      ...file(
        join(configFolder(env), 'pipewire/pipewire.conf.d/90-altar.conf'),
        `context.properties = { default.clock.rate = ${TABLE_SAMPLE_RATE} }`,
      ),
      ...file(
        join(configFolder(env), 'pipewire/pipewire-pulse.conf.d/90-altar.conf'),
        `pulse.properties = { pulse.default.position = [ ${positions.map(initials).join(' ')} ] }`,
      ),
    };
  }
  // PulseAudio takes the first daemon.conf that it finds, whatever XDG_CONFIG_HOME says, and reads
  // only the daemon.conf.d beside that one.
  const system = '/etc/pulse/daemon.conf';
  const [older, usual] = ['.pulse', '.config/pulse'].map((to) =>
    join(home(env), to, 'daemon.conf'),
  );
  const own = existsSync(older) ? older : usual;
  return {
    ...(existsSync(own) ? {} : file(own, existsSync(system) ? `.include ${system}` : '')),
    ...file(
      `${own}.d/90-altar.conf`,
      `default-sample-channels = ${positions.length}`,
      `default-channel-map = ${positions}`,
      `default-sample-rate = ${TABLE_SAMPLE_RATE}`,
      `alternate-sample-rate = ${TABLE_SAMPLE_RATE}`,
    ),
  };
}
