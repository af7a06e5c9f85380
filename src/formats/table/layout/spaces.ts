// Columns that only spaces separate. A name may have spaces in it too, and an empty cell leaves no
// trace. So where the columns are lined up, a cell's place on the line says which column it is in.

import { readClock, readDate } from '../cells/dates';
import { commonest } from '../steps';
import { hasValue, kindOf, tokensOf, withCells, type Row, type Token } from './rows';

interface Span {
  from: number;
  to: number;
}

const isValue = ({ text }: Token) => kindOf(text) === 'value';

/** The stretches of the line that any row writes in. */
function writtenSpans(lines: Token[][]): Span[] {
  const written: boolean[] = [];
  for (const { from, to } of lines.flat()) for (let i = from; i < to; i++) written[i] = true;
  const spans: Span[] = [];
  written.forEach((_, i) => {
    if (written[i - 1]) spans[spans.length - 1].to++;
    else spans.push({ from: i, to: i + 1 });
  });
  return spans;
}

const overlapsOf = (token: Span, spans: Span[]) =>
  spans.map(({ from, to }) => Math.min(to, token.to) - Math.max(from, token.from));

/** Each token goes to the span that it overlaps most, or else is nearest to. */
function byPlace(tokens: Token[], spans: Span[]): Token[][] {
  const cells = spans.map((): Token[] => []);
  for (const token of tokens) {
    const overlaps = overlapsOf(token, spans);
    cells[overlaps.indexOf(Math.max(...overlaps))].push(token);
  }
  return cells;
}

/** Whether the token is a word that goes on from another after a single space. */
const follows = (token: Token, before?: Token) =>
  before !== undefined && token.from === before.to + 1 && kindOf(token.text) === 'word';

/** Where the columns stand, if they are lined up. */
function columnSpans(lines: Token[][]): Span[] | undefined {
  const spans = writtenSpans(lines);
  const placed = lines.map((tokens) => byPlace(tokens, spans));
  if (spans.length < 2 || placed.flat().some((cell) => cell.length > 1 && cell.every(isValue)))
    return;
  // Names whose spaces happen to fall on each other are still one column.
  const continuesWords = (i: number) =>
    placed.some((cells) => cells[i].length === 0) &&
    placed.every((cells) => cells[i].length === 0 || follows(cells[i][0], cells[i - 1].at(-1)));
  return spans.reduce<Span[]>((kept, span, i) => {
    if (i > 0 && continuesWords(i)) kept[kept.length - 1].to = span.to;
    else kept.push(span);
    return kept;
  }, []);
}

const joined = (tokens: Token[]) => tokens.map(({ text }) => text).join(' ');

/** Joins what belongs together, until no more than `width` cells are left. */
function inOrder(tokens: Token[], width: number, fewest: number): string[] {
  const cells = tokens.map(({ text }) => text);
  // A letter after a number is its flag only if other rows do without it.
  const isFlag = (a: string, b: string) =>
    tokens.length > fewest && b.length <= 2 && kindOf(`${a} ${b}`) === 'value';
  const together = (a: string, b: string) =>
    kindOf(b) === 'word'
      ? kindOf(a) === 'word' || isFlag(a, b)
      : readClock(b) !== undefined && readDate(a) !== undefined;
  for (let i = 1; i < cells.length && cells.length > width; i++) {
    if (together(cells[i - 1], cells[i])) cells.splice(--i, 2, `${cells[i]} ${cells[i + 1]}`);
  }
  return cells;
}

/** A word and its neighbours with a single space between them. */
const phrases = (tokens: Token[]) =>
  tokens.reduce<Token[]>((all, token) => {
    const last = all.at(-1);
    if (last?.to !== token.from - 1) return [...all, token];
    return all.with(-1, { text: `${last.text} ${token.text}`, from: last.from, to: token.to });
  }, []);

const isProse = (text: string) =>
  /\S (the|of|by|with|for|from|and|is|are|this|to|at|und|der|von) \S/.test(text) &&
  !/\S( {3}|\t)\s*\S/.test(text);

/** A row of names or units has one for each column, or is lined up with them. Any other is prose. */
function headingCells(row: Row, width: number, spans?: Span[]): string[] {
  const tokens = tokensOf(row).filter(({ text }, i) => i > 0 || !text.endsWith(':'));
  if (isProse(row.text)) return [row.text.trim()];
  const even = [tokens, phrases(tokens)].find(({ length }) => length === width);
  if (even) return even.map(({ text }) => text);
  const isLinedUp = phrases(tokens).length > 1 || tokens[0]?.from > 3;
  if (spans && isLinedUp && !hasValue(row)) {
    const isOneName = (phrase: Token) =>
      overlapsOf(phrase, spans).filter((overlap) => overlap > 0).length < 2;
    const inside = (phrase: Token) =>
      tokens.filter(({ from }) => from >= phrase.from && from < phrase.to);
    const names = phrases(tokens).flatMap((phrase) =>
      isOneName(phrase) ? phrase : inside(phrase),
    );
    return byPlace(names, spans).map(joined);
  }
  // R gives no name to the column of row names.
  return tokens.length === width - 1 && row.text.startsWith('"')
    ? ['', ...row.cells]
    : [row.text.trim()];
}

/** The rows above the data and the rows of data, each split into the table's columns. */
export function lineUp(above: Row[], data: Row[]) {
  const lines = data.map(tokensOf);
  const counts = lines.map(({ length }) => length);
  const named = above.map((row) => tokensOf(row).length).slice(-2);
  const fewest = counts.reduce((a, b) => Math.min(a, b));
  const shortest = lines.slice(0, 200).map((tokens) => inOrder(tokens, 0, fewest).length);
  const [least, usual] = [commonest(shortest), commonest(counts)];
  const width =
    named.findLast((count) => count >= least && count <= usual) ??
    (counts.every((count) => count === usual) ? usual : least);
  const ordered = lines.map((tokens) => inOrder(tokens, width, fewest));

  const isEven = ordered.every(({ length }) => length === width);
  const spans = data.some(({ text }) => /\s\s/.test(text)) ? columnSpans(lines) : undefined;
  // Rows with equally many cells may still each have a gap in another column.
  const fitsSpans = (count: number) =>
    count === width || (count > width && (!isEven || named.includes(count)));
  const usePlaces = spans && fitsSpans(spans.length);
  const cells = usePlaces ? lines.map((tokens) => byPlace(tokens, spans).map(joined)) : ordered;
  const typical = commonest(cells.map((row) => row.findLastIndex(Boolean) + 1));
  const headed = (row: Row) => {
    const all = headingCells(
      row,
      cells[0].length,
      spans?.length === cells[0].length ? spans : undefined,
    );
    return all.length > 1 ? all : headingCells(row, typical);
  };
  return {
    above: above.map((row) => withCells(row, headed(row))),
    data: data.map((row, i) => withCells(row, cells[i])),
  };
}
