// Which separator a file uses: the one under which it holds the most convincing table.

import { dataRows, findBodies } from './body';
import type { Remarks } from '../remarks';
import { hasValue, isBlank, NO_SEPARATOR, rowsOf, SPACES, tokensOf, type Row } from './rows';
import { isHeading } from './shape';

/** Commas and spaces also turn up inside numbers and names, so they are trusted less. */
const SEPARATORS = {
  tabs: { mark: '\t', trust: 1, text: 'Tabs' },
  semicolons: { mark: ';', trust: 1, text: 'Semicolons' },
  bars: { mark: '|', trust: 1, text: 'Bars' },
  commas: { mark: ',', trust: 0.9, text: 'Commas' },
  spaces: { mark: SPACES, trust: 0.89, text: 'Spaces' },
  none: { mark: NO_SEPARATOR, trust: 0.88, text: 'One column' },
};

type Name = keyof typeof SEPARATORS;
const NAMES = Object.keys(SEPARATORS) as Name[];

const SAMPLE = { lines: 200, characters: 50_000 };

/** The start and the end of a long file. A preamble of any length leaves data in the second. */
function sampleOf(lines: string[]): string[] {
  const countFor = (some: string[]) => {
    let characters = 0;
    return some.filter(({ length }, i) => (characters += length) < SAMPLE.characters || i < 3)
      .length;
  };
  const head = countFor(lines.slice(0, SAMPLE.lines));
  const tail = countFor(lines.slice(head).slice(-SAMPLE.lines).reverse());
  return [...lines.slice(0, head), ...lines.slice(lines.length - tail)];
}

/** Prose has spaces too, and lone numbers. Even columns between other marks are no accident. */
const isWeak = (name: Name) => name === 'spaces' || name === 'none';

/** The table that a separator finds. Its score grows with its rows, their likeness, and their share of values. */
function trial(lines: string[], name: Name) {
  const { mark, trust } = SEPARATORS[name];
  const rows = [...rowsOf(lines, mark)];
  const [body] = findBodies(rows);
  if (!body || (body.width === 1) !== (name === 'none')) return { name, score: 0 };
  const cellCount = (row: Row) => (name === 'spaces' ? tokensOf(row) : row.cells).length;
  const worth = (row: Row) => {
    const share = row.kinds.filter((kind) => kind === 'value').length / cellCount(row) || 0;
    const evidence = isWeak(name) ? share : (1 + share) / 2;
    const isOdd = row.cells.length !== body.width || (name === 'commas' && /[;\t]/.test(row.text));
    return isOdd ? evidence / 2 : evidence;
  };
  const { data } = dataRows(rows, body);
  const total = data.reduce((sum, row) => sum + worth(row), 0);
  // A line such as 44,61,100 is one number only by chance, if the lines like it are none.
  const isUnexplained = (row: Row) =>
    !row.comment && !hasValue(row) && /\d[,;\t|]|[,;\t|]\d/.test(row.text);
  const evidence =
    name === 'none' ? Math.max(total - rows.filter(isUnexplained).length, total / 100) : total;

  const above = body.names ?? rows.slice(0, body.start).findLast((row) => !isBlank(row));
  const isNamed = above && isHeading(above, body) && above.cells.length >= body.width;
  const score = trust * evidence * (isNamed || !above || above.comment ? 1 : 0.6);
  const isEven =
    data.filter(({ cells }) => cells.length === body.width).length > 0.75 * data.length;
  const isClear = isNamed && !isWeak(name) && isEven;
  return { name, score, lastLine: rows[body.end - 1].line, clearFrom: isClear ? above.line : 0 };
}

/** With the best first. What lies above a clear table is its preamble, however long that is. */
function rankedSeparators(lines: string[]) {
  const trials = NAMES.map((name) => trial(lines, name));
  const clearFrom = Math.max(...trials.map((one) => one.clearFrom ?? 0));
  // A heading that a separator splits evenly also shows that 1,5 or 2023,Jan,3 is more than one cell.
  const isOut = (name: Name, lastLine: number) =>
    name === 'none' ? clearFrom > 0 : name === 'spaces' && lastLine < clearFrom;
  return trials
    .map(({ name, score, lastLine = 0 }) => ({ name, score: isOut(name, lastLine) ? 0 : score }))
    .sort((a, b) => b.score - a.score);
}

export function findSeparator(lines: string[], remarks: Remarks): string {
  const [best, second] = rankedSeparators(sampleOf(lines));
  const ask = (why: string) => {
    const choices = NAMES.map((name): [Name, string] => [name, SEPARATORS[name].text]);
    const doubt = { topic: 'separator', label: 'Separator', why, choices, chosen: best.name };
    return SEPARATORS[remarks.ask(doubt)].mark;
  };
  const rivals = [best.name, second.name];
  if (rivals.includes('none') && second.score > 0.5 * best.score) {
    const mark = rivals.includes('commas') ? 'comma' : 'space';
    return ask(`Each line may be one number with a ${mark} in it, or two cells.`);
  }
  if (second.score > 0.9 * best.score && !rivals.includes('spaces')) {
    return ask(`Both ${best.name} and ${second.name} split the lines into even columns.`);
  }
  return remarks.answers.separator
    ? ask('The separator was chosen for this file.')
    : SEPARATORS[best.name].mark;
}
