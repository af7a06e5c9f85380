// `altar data`: how a table is read, by the same steps as in the page.

import { InvalidArgumentError, type Command } from 'commander';
import { InputError, quoted } from '../formats/errors';
import { isNumeric, numbersIn, rangeOf, TABLE_LIMITS, type Column } from '../formats/table/columns';
import type { TableReading } from '../formats/table/readTable';
import type { Answers, Doubt } from '../formats/table/remarks';
import { readingNotes, withTable } from '../scene/data/defaults';
import { sourceName } from '../scene/data/mappingSchema';
import { rowName } from '../scene/data/rowName';
import { DEFAULT_PLATE, defaultScene, type Scene } from '../scene/scene';
import { printable, textTable, type Context } from './context';
import { read } from './files';

/** A doubt's choices are listed up to this many. */
const MOST_CHOICES = 6;

function addAnswer(text: string, answers: Answers = {}): Answers {
  const [, topic, choice] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!topic) throw new InvalidArgumentError('It must be TOPIC=CHOICE, such as decimal=comma.');
  return { ...answers, [topic]: choice };
}

function checkAnswers(answers: Answers, doubts: Doubt[]): void {
  for (const [topic, choice] of Object.entries(answers)) {
    const doubt = doubts.find((one) => one.topic === topic);
    if (!doubt) throw new InputError(`--read ${quoted(topic)} is not in doubt for this file.`);
    if (doubt.chosen !== choice)
      throw new InputError(`--read ${topic} must be ${listOf(doubt.choices)}.`);
  }
}

function listOf(choices: Doubt['choices']): string {
  const shown = choices
    .slice(0, MOST_CHOICES)
    .map(([choice, text]) => (/^\d+$/.test(choice) ? `${choice} (${text})` : choice));
  return shown.join(' or ') + (choices.length > MOST_CHOICES ? ' and so on' : '');
}

function doubtNote({ topic, why, choices, chosen }: Doubt): string {
  const taken = choices.find(([choice]) => choice === chosen)?.[1];
  const others = choices.filter(([choice]) => choice !== chosen);
  return `${why} Taken: ${taken}. To change that, give --read ${topic}=${listOf(others)}.`;
}

function report(table: TableReading, scene: Scene) {
  const columns = table.columns.map((column) => {
    const numeric = isNumeric(column);
    const kind = table.timeColumns?.includes(column.name) ? 'time' : numeric ? 'number' : 'text';
    // Among numbers, text counts as an empty cell.
    const values = column.values.map((cell) => (numeric && typeof cell === 'string' ? null : cell));
    return { name: column.name, kind, values };
  });
  const [first] = scene.mappings;
  const notes = [...table.doubts.map(doubtNote), ...table.notes, ...readingNotes(scene)];
  return { columns, pitch: first ? sourceName(first.source) : null, notes };
}

function summary({ columns, pitch, notes }: ReturnType<typeof report>, { data }: Scene): string {
  const count = columns[0].values.length;
  const ends = (column: Column) =>
    numbersIn(column).length ? rangeOf(column) : [column.values[0], column.values[count - 1]];
  const rows = columns.map((column) => [
    column.name,
    column.kind,
    String(column.values.filter((cell) => cell === null).length),
    ...ends(column).map((cell) => String(cell ?? '').slice(0, 24)),
  ]);
  const span =
    data?.label === undefined ? '' : `, from ${rowName(data, 0)} to ${rowName(data, count - 1)}`;
  return [
    printable(`${count} ${count === 1 ? 'row' : 'rows'}${span}`),
    textTable([
      ['Column', 'Kind', 'Missing', 'From', 'To'],
      ...rows.map((row) => row.map(printable)),
    ]),
    printable(`Pitch: ${pitch ?? 'no column'}`),
    ...notes.map((note) => `- ${printable(note)}`),
  ].join('\n');
}

export function addData(program: Command, context: Context): void {
  program
    .command('data')
    .description('show how a table of data is read')
    .argument('<FILE>', 'a text file with a table in it, such as CSV')
    .option('--json', 'print JSON, with every value')
    .option(
      '--read <TOPIC=CHOICE>',
      'overrule a guess that the notes name; may be repeated',
      addAnswer,
    )
    .action(
      async (path: string, { json, read: answers = {} }: { json?: boolean; read?: Answers }) => {
        const { readTable } = await import('../formats/table/readTable');
        const table = read(path, TABLE_LIMITS.bytes, (bytes) => readTable(bytes, answers));
        checkAnswers(answers, table.doubts);
        const scene = withTable(defaultScene(), path, table, DEFAULT_PLATE);
        const result = report(table, scene);
        context.out(`${json ? JSON.stringify(result) : summary(result, scene)}\n`);
      },
    );
}
