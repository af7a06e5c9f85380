import { readFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { OfflinePlayer } from '../engine/offline';
import { InputError } from '../formats/errors';
import { writeWav } from '../formats/wav';
import { atFirstRow } from '../scene/mapping';
import type { Position } from '../scene/zones';
import { checkOutput, loadRig, loadScene, saveFile } from './files';
import type { Host } from './host';
import { numberFrom, position } from './options';
import { openInput } from './renderInput';
import { MAX_RING_OUT_SECONDS, withRingOut } from './ringOut';

const SAMPLE_RATE = 48_000;
const MAX_SECONDS = 3600;

interface Options {
  strike?: Position;
  input?: string;
  at?: Position;
  seconds?: number;
  rig?: string;
  output: string;
}

function renderInput(player: OfflinePlayer, path: string, seconds?: number): Float32Array {
  const input = openInput(path);
  const length = seconds ?? input.seconds;
  if (length > MAX_SECONDS) {
    throw new InputError(`${path}: It lasts over ${MAX_SECONDS} s. Set a length with --seconds.`);
  }
  return player.render(length, [input.samples(length, SAMPLE_RATE)])[0];
}

function render(scenePath: string, options: Options, host: Host): void {
  const { strike, input, at, seconds, rig, output } = options;
  if (!strike && input === undefined) {
    throw new InputError('render needs --strike X,Y or --input IN.wav.');
  }
  const module = new WebAssembly.Module(readFileSync(host.enginePath));
  const player = new OfflinePlayer(module, atFirstRow(loadScene(scenePath)), SAMPLE_RATE);
  if (rig !== undefined) player.performer.setLevels(loadRig(rig));
  checkOutput(
    output,
    [scenePath, input, rig].filter((path) => path !== undefined),
  );

  if (strike) player.performer.strike(strike);
  if (at) player.performer.setExcitation(at);
  const played =
    input === undefined ? player.render(seconds ?? 0)[0] : renderInput(player, input, seconds);
  const sound = seconds === undefined ? withRingOut(played, player) : played;
  saveFile(output, writeWav({ sampleRate: SAMPLE_RATE, channels: [sound] }));
}

export function addRender(program: Command, host: Host): void {
  program
    .command('render')
    .description('render a strike or a recording through a scene to a WAV file')
    .argument('<SCENE>', 'a scene or plate')
    .addOption(
      new Option('--strike <X,Y>', 'strike once at this point, each from 0 to 1')
        .argParser(position)
        .conflicts(['input', 'at']),
    )
    .option('--input <IN.wav>', 'play this file into the plate')
    .option('--at <X,Y>', 'where the input enters', position)
    .option(
      '--seconds <S>',
      `the length (default: until it has rung out, at most ${MAX_RING_OUT_SECONDS} s past the input)`,
      numberFrom(0.001, MAX_SECONDS),
    )
    .option('--rig <FILE>', "apply this rig's input gain, gate and master level")
    .requiredOption('--output <OUT.wav>', 'the file to write: mono, 32-bit float, 48 kHz')
    .action((scenePath: string, options: Options) => render(scenePath, options, host));
}
