// What setting up and undoing would do, as steps that can be shown without being taken.

import { rmSync } from 'node:fs';
import { InputError } from '../../formats/errors';
import { TABLE_SAMPLE_RATE } from '../../rig/station';
import { naming, textOf, writeText } from '../files';
import { cardsInUse, chooseDevice, inputPairs, isOurModule, orderedOutputs } from './devices';
import { OUTPUT_NAME, outputPositions } from './devices';
import { configFiles, forgetChanges, loadChanges, missingFolders } from './changes';
import { saveChanges } from './changes';
import { pactl, type SoundDevice, type SoundModule, type SoundServer } from './soundServer';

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
  args,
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

/** The commands that leave just the devices for these cards loaded. */
function planDevices(
  env: Environment,
  server: SoundServer,
  input?: SoundDevice,
  output?: SoundDevice,
) {
  const wanted = [
    ...(input ? inputPairs(input, server.kind) : []),
    ...(output ? [orderedOutputs(output, server.kind)] : []),
  ];
  const loaded = server.modules.filter(isOurModule);
  const lacks = (modules: { argument: string }[]) => (one: { argument: string }) =>
    !modules.some(({ argument }) => argument === one.argument);
  // One device may feed another, so a change of card replaces them all. So does one that is there twice.
  const stale = loaded.some(lacks(wanted)) || loaded.length > wanted.length;
  const missing = stale ? wanted : wanted.filter(lacks(loaded));
  return {
    commands: [
      ...(stale ? unloadAll(env, loaded) : []),
      ...missing.map(({ purpose, name, argument }) =>
        command(env, `Add ${purpose}`, 'load-module', name, argument),
      ),
    ],
    newOutput: missing.some(({ name }) => name.endsWith('sink')),
  };
}

const makeDefault = (env: Environment) =>
  command(env, 'Make that the default output', 'set-default-sink', OUTPUT_NAME);

/** Notes the cards of devices that are loaded but not on record, as older versions left them. */
export function adoptCards(env: Environment, server: SoundServer): void {
  const changes = loadChanges(env);
  const cards = cardsInUse(server);
  if (!changes.cards && (cards.input || cards.output)) saveChanges(env, { ...changes, cards });
}

/**
 * Makes the devices of the cards on record again, and removes those of a card that has gone. It never
 * picks a card itself: with the table's unplugged, that could be a laptop's array of microphones.
 */
export function planRepair(env: Environment, server: SoundServer, { afresh }: { afresh: boolean }) {
  const { cards } = loadChanges(env);
  if (!cards) return [];
  // A card that is plugged in again quickly may get a number after its name.
  const find = (devices: SoundDevice[], card?: string) =>
    devices.find(({ name }) => name === card) ??
    devices.find(({ name }) => name.replace(/\.\d+$/, '') === card);
  const [input, output] = [find(server.inputs, cards.input), find(server.outputs, cards.output)];
  const removals = afresh ? planDevices(env, server).commands : [];
  const left = afresh ? { ...server, modules: [] } : server;
  const { commands, newOutput } = planDevices(env, left, input, output);
  return [...removals, ...commands, ...(newOutput ? [makeDefault(env)] : [])];
}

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
  const { commands, newOutput } = planDevices(env, server, input, output);
  const steps: Plan['steps'] = [...commands];
  // Each change is recorded before it is made, so that a run that fails halfway can be undone.
  const changes = loadChanges(env);
  const cards = { input: input?.name, output: output?.name };
  if (JSON.stringify(cards) !== JSON.stringify(changes.cards)) {
    const take = () => saveChanges(env, Object.assign(changes, { cards }));
    steps.unshift({ purpose: 'Note the card, so that “altar serve” can set it up again', take });
  }
  if (!output) return { steps, advice: [] };

  if (server.defaultOutput !== OUTPUT_NAME || newOutput) {
    const step = makeDefault(env);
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
  if (changes.cards) {
    // First, or a running `altar serve` would make the devices again.
    const take = () => saveChanges(env, { ...changes, cards: undefined });
    steps.push({ purpose: 'Forget the card', take });
  }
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
  if (
    changes.cards ||
    changes.formerOutput !== undefined ||
    Object.keys(changes.files).length > 0
  ) {
    steps.push({
      purpose: 'Remove the record of changes',
      take: () => forgetChanges(env, changes),
    });
  }
  return { steps, advice };
}
