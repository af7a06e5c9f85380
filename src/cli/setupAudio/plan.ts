// What setting up and undoing would do, as steps that can be shown without being taken.

import { rmSync } from 'node:fs';
import { InputError } from '../../formats/errors';
import { TABLE_SAMPLE_RATE } from '../../rig/station';
import { naming, textOf, writeText } from '../files';
import { chooseDevice, inputPairs, isOurModule, orderedOutputs } from './devices';
import { OUTPUT_NAME, outputPositions } from './devices';
import { configFiles, forgetChanges, loadChanges, missingFolders } from './changes';
import { saveChanges } from './changes';
import { pactl, type SoundModule, type SoundServer } from './soundServer';

export interface Plan {
  steps: { purpose: string; detail?: string; take(): void }[];
  /** What is left for the user. */
  advice: string[];
}

type Environment = NodeJS.ProcessEnv;

const RESTART = {
  PulseAudio: 'systemctl --user restart pulseaudio',
  PipeWire: 'systemctl --user restart pipewire pipewire-pulse',
};

const command = (env: Environment, purpose: string, ...args: string[]) => ({
  purpose,
  detail: `pactl ${args.join(' ')}`,
  take: () => void pactl(env, ...args),
});

/** Last first, or a pair that lost its source would fall back to another microphone. */
const unloadAll = (env: Environment, modules: SoundModule[]) =>
  modules
    .toReversed()
    .map(({ index, argument }) =>
      command(env, `Remove ${/=(\S+)/.exec(argument)?.[1]}`, 'unload-module', index),
    );

export function planSetup(
  env: Environment,
  server: SoundServer,
  names: { input?: string; output?: string },
): Plan {
  const input = chooseDevice(server.inputs, 'input', names.input);
  const output = chooseDevice(server.outputs, 'output', names.output);
  if (!input && !output) {
    throw new InputError(
      'No device has more than two channels, and stereo devices need no setting up. If your card has more, choose its Pro Audio or Multichannel profile; --list shows what the server offers.',
    );
  }
  const wanted = [
    ...(input ? inputPairs(input, server.kind) : []),
    ...(output ? [orderedOutputs(output)] : []),
  ];
  const loaded = server.modules.filter(isOurModule);
  const lacks = (modules: { argument: string }[]) => (one: { argument: string }) =>
    !modules.some(({ argument }) => argument === one.argument);
  // One device may feed another, so a change of card replaces them all.
  const stale = loaded.some(lacks(wanted));
  const missing = stale ? wanted : wanted.filter(lacks(loaded));
  const steps: Plan['steps'] = [
    ...(stale ? unloadAll(env, loaded) : []),
    ...missing.map(({ purpose, name, argument }) =>
      command(env, `Add ${purpose}`, 'load-module', name, argument),
    ),
  ];
  if (!output) return { steps, advice: [] };

  // Each change is recorded before it is made, so that a run that fails halfway can be undone.
  const changes = loadChanges(env);
  if (server.defaultOutput !== OUTPUT_NAME || missing.some(({ name }) => name.endsWith('sink'))) {
    const step = command(env, 'Make that the default output', 'set-default-sink', OUTPUT_NAME);
    const take = () => {
      if (server.defaultOutput !== OUTPUT_NAME) changes.formerOutput ??= server.defaultOutput;
      saveChanges(env, changes);
      step.take();
    };
    steps.push({ ...step, take });
  }

  const positions = outputPositions(output);
  if (server.channels === positions.length && server.sampleRate === TABLE_SAMPLE_RATE) {
    return { steps, advice: [] };
  }
  for (const [path, text] of Object.entries(configFiles(env, server.kind, positions))) {
    const present = textOf(path);
    if (present === text) continue;
    if (present !== undefined && present !== changes.files[path]) {
      throw new InputError(`${path} holds settings of your own. Move it away, and run this again.`);
    }
    const take = () => {
      changes.files[path] = text;
      changes.folders.push(...missingFolders(path));
      saveChanges(env, changes);
      writeText(path, text);
    };
    steps.push({ purpose: `Write ${path}`, detail: text.replace(/^#.*\n/, '').trim(), take });
  }
  const advice = [
    `${server.kind} still gives Chromium ${server.channels} output channels at ${server.sampleRate} Hz. For ${positions.length} at ${TABLE_SAMPLE_RATE} Hz, restart it, which interrupts all sound:`,
    `    ${RESTART[server.kind]}`,
    'Then run this command again, and restart Chromium.',
  ];
  return { steps, advice };
}

export function planUndo(env: Environment, server: SoundServer): Plan {
  const changes = loadChanges(env);
  const { steps, advice }: Plan = { steps: [], advice: [] };
  const former = server.outputs.find(({ name }) => name === changes.formerOutput);
  // A default that the user has chosen since then stays.
  if (former && server.defaultOutput === OUTPUT_NAME) {
    const purpose = `Make ${former.name} the default output again`;
    steps.push(command(env, purpose, 'set-default-sink', former.name));
  }
  steps.push(...unloadAll(env, server.modules.filter(isOurModule)));

  const written = Object.entries(changes.files).filter(([path]) => textOf(path) !== undefined);
  for (const [path, text] of written) {
    if (textOf(path) !== text) advice.push(`${path} has been edited, so it stays.`);
    else steps.push({ purpose: `Remove ${path}`, take: () => naming(path, () => rmSync(path)) });
  }
  if (written.length > 0) {
    advice.push(`${server.kind} has its old defaults after: ${RESTART[server.kind]}`);
  }
  if (changes.formerOutput !== undefined || Object.keys(changes.files).length > 0) {
    steps.push({
      purpose: 'Remove the record of changes',
      take: () => forgetChanges(env, changes),
    });
  }
  return { steps, advice };
}
