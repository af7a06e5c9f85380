// Pasted tables and JSON, such as `altar fit` prints, rewritten as a frequency and its T60 on each line.

const FIT_HEADING = '# Frequency T60 Gain Level';
const FIT_ROW = /^\d+\s+\d+\.\d\d\s+\d+\.\d{3}\s+\d+\.\d{6}\s+\S+$/;
const FREQUENCY_TITLE = /freq|fréq|frec|^f\b|hz/i;
const DECAY_TITLE = /[tr]60/i;
/** Without one of these beside it, a heading such as "Measured frequencies" names no columns. */
const OTHER_TITLE = /^(#|n[or]?\b|mode\b|peak\b|index|gain|level|ampl|mag|decay|q\b)|[tr]60|db/i;
/** Tried in turn. A single space does not part a unit from its title or its number. */
const SEPARATORS = [/\t/, /\|/, /;/, /,/, /\s{2,}/, /\s+(?![([]|k?Hz\b|m?s\b)/];

/** Goes by the objects alone, as a selection may lack the list's brackets. */
function fromJson(text: string): string[] {
  const field = (object: string, name: string) =>
    new RegExp(`"${name}"\\s*:\\s*"?([^\\s",}]+)`).exec(object)?.[1];
  return text.split(/(?=\{)/).flatMap((object) => {
    const [frequency, t60] = [field(object, 'frequency'), field(object, 't60')];
    return frequency ? `${frequency}Hz${t60 && t60 !== 'null' ? ` ${t60}s` : ''}` : [];
  });
}

/** Nothing, unless the heading names one column of frequencies and every row has its columns. */
function fromTable(heading: string, rows: string[]): string[] | undefined {
  for (const separator of SEPARATORS) {
    const cellsOf = (line: string) => line.split(separator).map((cell) => cell.trim());
    const [titles, cells] = [cellsOf(heading), rows.map(cellsOf)];
    const frequencies = titles.filter((title) => FREQUENCY_TITLE.test(title));
    const frequency = titles.indexOf(frequencies[0]);
    const decay = titles.findIndex((title) => DECAY_TITLE.test(title));
    const fits = (row: string[]) => row.length > frequency && row.length <= titles.length;
    const isTable =
      frequencies.length === 1 &&
      !/frequencies/i.test(heading) &&
      titles.some((title, i) => i !== frequency && OTHER_TITLE.test(title));
    if (!isTable || !cells.every(fits)) continue;
    const hertz = /khz/i.test(titles[frequency]) ? 'kHz' : 'Hz';
    const seconds = /\bms\b|_ms/i.test(titles[decay] ?? '') ? 'ms' : 's';
    const withUnit = (cell = '', unit: string) => (/\d$/.test(cell) ? `${cell} ${unit}` : cell);
    return cells.map((row) =>
      `${withUnit(row[frequency], hertz)}\t${withUnit(row[decay], seconds)}`.replace(/\t\D*$/, ''),
    );
  }
}

/** The lines that hold frequencies, with no heading and no columns but frequency and T60. */
export function linesOf(text: string): string[] {
  if (/"frequency"\s*:/.test(text)) return fromJson(text);
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.replaceAll('"', '').trim())
    // A terminal also shows the command and its remarks, and Markdown has a rule under its heading.
    .filter((line) => !/\baltar(:|(\.js)? )|^[\s|:-]*$/.test(line));
  const hasHeading = lines.length > 1 && !/\d/.test(lines[0].replace(/[tr]60/gi, ''));
  const rows = lines.slice(hasHeading ? 1 : 0);
  if (!hasHeading)
    return (rows.every((row) => FIT_ROW.test(row)) && fromTable(FIT_HEADING, rows)) || rows;
  const inKilohertz = (row: string) =>
    /khz/i.test(lines[0]) ? row.replace(/^[\d.,]+$/, '$& kHz') : row;
  return fromTable(lines[0], rows) ?? rows.map(inKilohertz);
}
