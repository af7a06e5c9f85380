import { Option, type Command } from 'commander';
import { formatNumber } from '../formats/parameter';
import { plateModes, type Mode } from '../plate/modes';
import { Solutions } from '../plate/ritz/solutions';
import { solveRitz } from '../plate/ritz/solve';
import { bodyModes, type LayerMode } from '../scene/body/modes';
import type { Body } from '../scene/body/schema';
import { atFirstRow } from '../scene/data/mapping';
import { modesCsv } from '../scene/sound/modeTable';
import { DEFAULT_EXCITATION, type Position } from '../scene/zones/zones';
import { loadScene } from './files';
import type { Host } from './host';
import { position, wholeNumberFrom } from './options';
import { textTable } from './table';

const MAX_COUNT = 20_000;

const ORDER_NAMES = {
  plate: ['m', 'n'],
  bar: ['partial'],
  volume: ['l', 'm', 'n'],
  modes: ['row'],
};

/** The numbers that name a mode, under the names that they have for this body. */
function ordersOf({ m, n, orders = [m, n] }: LayerMode, body?: Body): Record<string, number> {
  return Object.fromEntries(ORDER_NAMES[body?.kind ?? 'plate'].map((name, i) => [name, orders[i]]));
}

type Cell = (mode: Mode, rank: number) => string;

const COLUMNS: Record<string, Cell> = {
  'Frequency (Hz)': ({ frequency }) => frequency.toFixed(2),
  'Loss factor': ({ lossFactor }) => lossFactor.toExponential(2),
  Q: ({ lossFactor }) => formatNumber(1 / lossFactor),
  'T60 (s)': ({ t60 }) => t60.toFixed(3),
};

function table(modes: Mode[], body?: Body): string {
  const naming: Record<string, Cell> = { '#': (_, rank) => String(rank + 1) };
  for (const name of ORDER_NAMES[body?.kind ?? 'plate']) {
    naming[name] = (mode) => String(ordersOf(mode, body)[name]);
  }
  const columns = { ...naming, ...COLUMNS };
  const rows = modes.map((mode, rank) => Object.values(columns).map((cell) => cell(mode, rank)));
  return textTable([Object.keys(columns), ...rows]);
}

/** A body has no damping mechanisms and no radiation to report. */
function bodyEntry(mode: Mode, body: Body) {
  const { m, n, frequency, lossFactor, decayRate, t60 } = mode;
  return { m, n, ...ordersOf(mode, body), frequency, lossFactor, decayRate, t60 };
}

const plateEntry = ({ key, ...mode }: Mode) => mode;

const json = (modes: Mode[], body?: Body) =>
  JSON.stringify(
    modes.map((mode) => (body ? bodyEntry(mode, body) : plateEntry(mode))),
    null,
    2,
  );

interface Options {
  count?: number;
  json?: boolean;
  csv?: boolean;
  at?: Position;
}

export function addModes(program: Command, host: Host): void {
  program
    .command('modes')
    .description("list a plate's lowest modes, audible or not")
    .argument('<PLATE>', 'a plate, or a scene for its first plate or body')
    .option(
      '--count <N>',
      `how many, up to ${MAX_COUNT} (default: the plate's modeCount)`,
      wholeNumberFrom(1, MAX_COUNT),
    )
    .option('--json', 'print JSON instead of a table')
    .addOption(new Option('--csv', 'print CSV, with the gain of each mode').conflicts('json'))
    .option('--at <X,Y>', 'the point that the gains in CSV are for', position)
    .action((path: string, options: Options) => {
      const { models, body } = atFirstRow(loadScene(path)).zones[0].layers[0];
      const found = body
        ? bodyModes(body, options.count)
        : plateModes(models[0], new Solutions(solveRitz), options.count);
      const { x, y } = options.at ?? DEFAULT_EXCITATION;
      if (options.csv) host.out(modesCsv(found, [x, y]));
      else host.out(`${(options.json ? json : table)(found.modes, body)}\n`);
    });
}
