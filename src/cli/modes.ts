import { Option, type Command } from 'commander';
import { formatNumber } from '../formats/parameter';
import { modes, type Mode, type Position, type Scene } from '../index';
import { firstLayerModes, MAX_MODE_COUNT, orderNames } from '../library/modes';
import { modesCsv } from '../scene/sound/modeTable';
import { DEFAULT_EXCITATION } from '../scene/zones/zones';
import { textTable, type Context } from './context';
import { loadScene } from './files';
import { position, wholeNumberFrom } from './options';

function table(found: Mode[], scene: Scene): string {
  const names = orderNames(scene);
  const rows = found.map((mode, rank) => [
    String(rank + 1),
    ...names.map((name) => String(mode[name])),
    mode.frequency.toFixed(2),
    mode.lossFactor.toExponential(2),
    formatNumber(1 / mode.lossFactor),
    mode.t60.toFixed(3),
  ]);
  return textTable([['#', ...names, 'Frequency (Hz)', 'Loss factor', 'Q', 'T60 (s)'], ...rows]);
}

interface Options {
  count?: number;
  json?: boolean;
  csv?: boolean;
  at?: Position;
}

export function addModes(program: Command, context: Context): void {
  program
    .command('modes')
    .description("list a plate's lowest modes, audible or not")
    .argument('<PLATE>', 'a plate, or a scene for its first plate or body')
    .option(
      '--count <N>',
      `how many, up to ${MAX_MODE_COUNT} (default: the plate's modeCount)`,
      wholeNumberFrom(1, MAX_MODE_COUNT),
    )
    .option('--json', 'print JSON instead of a table')
    .addOption(new Option('--csv', 'print CSV, with the gain of each mode').conflicts('json'))
    .option('--at <X,Y>', 'the point that the gains in CSV are for', position)
    .action(async (path: string, { count, json, csv, at = DEFAULT_EXCITATION }: Options) => {
      const scene = loadScene(path);
      if (csv) return context.out(modesCsv(firstLayerModes(scene, count), [at.x, at.y]));
      const found = await modes(scene, { count });
      context.out(`${json ? JSON.stringify(found, null, 2) : table(found, scene)}\n`);
    });
}
