import type { Command } from 'commander';
import { formatNumber } from '../formats/parameter';
import { plateModes, type Mode } from '../plate/modes';
import { atFirstRow } from '../scene/mapping';
import { loadScene } from './files';
import type { Host } from './host';
import { wholeNumberFrom } from './options';

const MAX_COUNT = 20_000;

const COLUMNS: Record<string, (mode: Mode, rank: number) => string> = {
  '#': (_, rank) => String(rank + 1),
  m: ({ m }) => String(m),
  n: ({ n }) => String(n),
  'Frequency (Hz)': ({ frequency }) => frequency.toFixed(2),
  'Loss factor': ({ lossFactor }) => lossFactor.toExponential(2),
  Q: ({ lossFactor }) => formatNumber(1 / lossFactor),
  'T60 (s)': ({ t60 }) => t60.toFixed(3),
};

function table(modes: Mode[]): string {
  const columns = Object.entries(COLUMNS).map(([title, cell]) => {
    const cells = [title, ...modes.map(cell)];
    const width = Math.max(...cells.map((text) => text.length));
    return cells.map((text) => text.padStart(width));
  });
  return columns[0].map((_, row) => columns.map((cells) => cells[row]).join('  ')).join('\n');
}

const json = (modes: Mode[]) =>
  JSON.stringify(
    modes.map(({ key, ...mode }) => mode),
    null,
    2,
  );

export function addModes(program: Command, host: Host): void {
  program
    .command('modes')
    .description("list a plate's lowest modes, audible or not")
    .argument('<PLATE>', 'a plate, or a scene for its first plate')
    .option(
      '--count <N>',
      `how many, up to ${MAX_COUNT} (default: the plate's modeCount)`,
      wholeNumberFrom(1, MAX_COUNT),
    )
    .option('--json', 'print JSON instead of a table')
    .action((path: string, options: { count?: number; json?: boolean }) => {
      const [plate] = atFirstRow(loadScene(path)).zones[0].layers[0].models;
      const { modes } = plateModes(plate, options.count);
      host.out(`${options.json ? json(modes) : table(modes)}\n`);
    });
}
