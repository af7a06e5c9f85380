import { Option, type Command } from 'commander';
import { errorMessage, InputError } from '../../formats/errors';
import { printable, type Context } from '../context';
import { planSetup, planUndo } from './plan';
import { readSoundServer, type SoundDevice, type SoundServer } from './soundServer';

interface Options {
  input?: string;
  output?: string;
  list?: boolean;
  dryRun?: boolean;
  undo?: boolean;
}

function listing({ kind, channels, sampleRate, inputs, outputs }: SoundServer): string[] {
  const row = ({ positions, name, description }: SoundDevice) =>
    `${String(positions.length).padStart(4)} ch  ${name}  (${description})`;
  return [
    `${kind} gives Chromium ${channels} output channels at ${sampleRate} Hz.`,
    'Inputs:',
    ...inputs.filter(({ monitor }) => !monitor).map(row),
    'Outputs:',
    ...outputs.map(row),
  ];
}

function setupAudio(options: Options, context: Context): void {
  // A device's name may hold terminal escapes.
  const say = (line: string) => context.out(`${printable(line)}\n`);
  const server = readSoundServer(context.env);
  if (options.list) return listing(server).forEach(say);

  const { steps, advice } = (options.undo ? planUndo : planSetup)(context.env, server, options);
  if (steps.length === 0) say(options.undo ? 'There is nothing to undo.' : 'Nothing to change.');
  else if (options.dryRun) say('A dry run, which changes nothing. The steps would be:');
  for (const { purpose, detail, take } of steps) {
    say(purpose);
    detail?.split('\n').forEach((line) => say(`    ${line}`));
    try {
      if (!options.dryRun) take();
    } catch (error) {
      const hint = options.undo ? '' : ' (--undo takes back the steps before it.)';
      throw new InputError(`${errorMessage(error)}${hint}`);
    }
  }
  advice.forEach(say);
}

export function addSetupAudio(program: Command, context: Context): void {
  program
    .command('setup-audio')
    .description('make a multichannel card usable in Chromium, on PulseAudio or PipeWire')
    .option('--input <NAME>', 'the input to split into pairs (default: that with most channels)')
    .option('--output <NAME>', 'the output to play to (default: that with most channels)')
    .addOption(
      new Option('--list', 'only list the inputs and outputs').conflicts([
        'input',
        'output',
        'undo',
      ]),
    )
    .option('--dry-run', 'only print the steps')
    .addOption(new Option('--undo', 'take back what was set up').conflicts(['input', 'output']))
    .action((options: Options) => setupAudio(options, context));
}
