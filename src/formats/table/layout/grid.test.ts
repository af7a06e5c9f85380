import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guesses, read, table } from '../../../testing/tables';

const POND = { day: [1, 2, 3], depth: [4.5, 3.25, 6] };
const ROWS = '1,4.5\n2,3.25\n3,6\n';
const CSV = `day,depth\n${ROWS}`;
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

test.each([
  ['comments with numbers', `# station, 12\n# height, 340\n${CSV}`],
  ['comments with an open quotation mark', `% gauge,"old\n"Pond survey\n${CSV}`],
  ['500 lines of prose', lines(500, (i) => `Remark ${i} was made, by hand, in May.`) + CSV],
  ['more keys and values than data', lines(120, (i) => `key ${i}a,${i}`) + CSV],
  ['keys with words and numbers', `Operator,Ann\nheight,340\n${CSV}`],
  ['a small table of metadata', `lat,lon,height,zone\n52.5,13.4,38,GMT\n\n${CSV}`],
  ['a block between marks', `/* ABOUT\nCitation:\tPonds, 399, 429-436\n*/\n${CSV}`],
  ['names in a comment', `# pond\n# day,depth\n#\n${ROWS}`],
  ['names in a comment under prose', `Old, odd, and long\nRH = rain\n\n# day,depth\n\n${ROWS}`],
  ['a comment between names and data', `day,depth\n# checked, twice\n${ROWS}`],
  ['a row of formats', `day,depth\n5n,14n\n${ROWS}`],
  ['a row of types', `day,depth\nint,float\n${ROWS}`],
  ['a row that was commented out', CSV.replace('2,', '#9,9.9\n2,')],
  ['names on every page', CSV.replace('2,', '\nday,depth\n2,')],
  ['titles between the rows', CSV.replace('2,', 'Spring,\n2,')],
  ['means and footnotes below', `${CSV}Mean,4.6\n\nSource:,the warden\nDownloaded in 2024\n`],
  ['spaces', 'day depth\n1 4.5\n2 3.25\n3 6\n'],
  ['spaces with decimal commas', 'day depth\n1 4,5\n2 3,25\n3 6\n'],
  [
    'lined-up columns under a rule',
    'The pond in 2024\n\n day  depth\n ---  -----\n   1   4.5\n   2   3.25\n   3   6\n',
  ],
  ['spaces and tabs together', '# day\tdepth\n1 \t4.5\n2\t\t3.25\n3   6\n'],
  ['Markdown', '| day | depth |\n|---|--:|\n| 1 | 4.5 |\n| 2 | 3.25 |\n| 3 | 6 |\n'],
])('finds the table with %s', (_, text) => expect(table(text)).toEqual(POND));

test('says what it left out', () => {
  expect(read(`# pond\n# north\n${CSV}\nSource: the warden`).notes).toEqual([
    'Left out "pond" and 1 more line above the table.',
    'Left out "Source: the warden" below the table.',
  ]);
});

test('a logger’s four lines of heading give names with units', () => {
  const heading =
    '"LOG","pond","v2","1234"\n"TIME","Batt","Air"\n"TS","Volts","Deg C"\n"","Smp","Avg"\n';
  const { columns } = read(`${heading}"2020-01-01 00:00",12.5,3.2\n"2020-01-01 00:10",12.4,"NAN"`);
  expect(columns.map(({ name }) => name)).toEqual(['TIME (TS)', 'Batt (Volts)', 'Air (Deg C)']);
  expect(columns[2].values).toEqual([3.2, null]);
});

test('between spaces, names keep their spaces, and a gap is an empty cell', () => {
  const towns = { town: ['New Ulm', 'Las Tres Cruces', 'Ely'], area: [26.5, 199, 7] };
  expect(table('town area\nNew Ulm 26.5\nLas Tres Cruces 199\nEly 7')).toEqual(towns);
  expect(table('"area"\n"New Ulm" 26.5\n"Las Tres Cruces" 199\n"Ely" 7').area).toEqual(towns.area);
  const linedUp =
    'town             pop   area\nNew Ulm           14   26.5\nLas Tres Cruces        199\nEly                3     7';
  expect(table(linedUp)).toEqual({ ...towns, pop: [14, null, 3] });
  expect(table('time v\n2024-01-01 12:00 5.5\n2024-01-01 12:01 5.9').v).toEqual([5.5, 5.9]);
  expect(table('sst anom\n23.4-0.4\n24.2 0.3').anom).toEqual([-0.4, 0.3]);
});

test('names and units go to the columns that they stand over', () => {
  const text = [
    'Estimates have a * after them.',
    ' yyyy  mm   tmax   rain',
    '            degC     mm',
    ' 1948   1    8.9    ---',
    ' 1948   2    7.9*  26.0  Provisional',
  ];
  expect(table(text.join('\n'))).toMatchObject({
    mm: [1, 2],
    'tmax (degC)': [8.9, 7.9],
    'rain (mm)': [null, 26],
  });
  const broken =
    '#            monthly   st.dev\n#            average   of days\n 1958   3     315.70     0.21\n 1958   4     317.45     0.3';
  expect(Object.keys(table(broken))).toEqual([
    'Year',
    'Month',
    'monthly average',
    'st.dev of days',
  ]);
});

test.each([
  ['keys with values', 'Label;Index\nSeries;001759970\nUpdated;15/03/2024\nPeriod;\n'],
  ['keys with words', 'Label;Index\nDecimals;4\nUnit;USD\n'],
  ['a second line of names', 'Label;Index\nTicker;ABC\nDate;\n'],
  ['a total', 'Label;Index\nTotal;9\n'],
])('%s between the names and the dates are no rows', (_, top) => {
  expect(table(`${top}2024-02;5\n2024-01;4`)).toEqual({
    Label: ['2024-01', '2024-02'],
    Index: [4, 5],
  });
});

test('a named row above numbered ones is data, and so is a month between numbers', () => {
  expect(table('dose,v\ncontrol,1\n10,4\n20,2\n50,7').v).toEqual([1, 4, 2, 7]);
  expect(table('Year,Month,v\n2023,Dec,20\n2024,Jan,30').v).toEqual([20, 30]);
  expect(table(',0,1\n0,0.51,0.22\n1,0.13,0.94')[1]).toEqual([0.22, 0.94]);
});

test('of two tables the larger is taken, and the other is offered', () => {
  const text = `hour,wind\n${lines(5, (i) => `${i},${(7 * i) % 5}`)}\n${CSV}`;
  expect(table(text).wind).toEqual([0, 2, 4, 1, 3]);
  expect(table(text, { table: '9' })).toEqual(POND);
});

test('a name that starts with a # is no comment', () => {
  expect(table('tag,n\n#rain,3\nsun,4\n#wind,5').tag).toEqual(['#rain', 'sun', '#wind']);
  expect(table('order,n\n#1002,3\n#1001,5').order).toEqual(['#1002', '#1001']);
  expect(table('#,n\n1,3\n2,5')).toEqual({ '#': [1, 2], n: [3, 5] });
});

test('an ordinary table keeps its names and all its rows, whatever is in its cells', () => {
  const label = fc.constantFrom('Graz', 'New Ulm', '00M', '1917', 'A4', 'x, y');
  const cell = fc.oneof(
    { weight: 6, arbitrary: fc.integer({ min: -50, max: 3000 }).map((n) => n / 4) },
    fc.constantFrom('', 'closed', 'no reading', 'n/a'),
  );
  const rows = fc.array(fc.tuple(label, cell, cell), { maxLength: 30, size: 'max' });
  const property = fc.property(
    rows,
    rows,
    fc.constantFrom(',', ';', '\t'),
    (before, after, mark) => {
      const all = [...before, ['Ely', 1.5, 2.5], ['Ulm', 3.5, 4.5], ...after];
      const text = [['place', 'rain', 'wind'], ...all].map((row) =>
        row.map((one) => (`${one}`.includes(',') ? `"${one}"` : one)).join(mark),
      );
      const { columns } = read(text.join('\n'), { order: 'file' });
      expect(columns.map(({ name }) => name.split(' ')[0])).toEqual(['place', 'rain', 'wind']);
      expect(columns[1].values).toHaveLength(all.length);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 500 });
});

const HARVEST =
  'Source,Survey\n\nFarm,Crop,2003,2002,2001\nNorth,rye,2.5,:,2.1 e\nNorth,oats,4,5,6\nEast,rye,1,2,3';

test('where years are the columns, any row can be played along', () => {
  expect(table(HARVEST)[2003]).toEqual([2.5, 4, 1]);
  expect(
    read(HARVEST)
      .doubts.find(({ topic }) => topic === 'play')
      .choices.map(([, text]) => text),
  ).toEqual(['Down the columns', 'Along North, rye', 'Along North, oats', 'Along East, rye']);
  expect(table(HARVEST, { play: '1' })).toEqual({
    Year: [2001, 2002, 2003],
    'North, rye': [2.1, null, 2.5],
  });
});

test('more dates than a table may have columns are played along the first row', () => {
  const days = Array.from({ length: 400 }, (_, i) => new Date(Date.UTC(2020, 0, 22 + i)));
  const names = days.map((day) => day.toLocaleDateString('en-US', { timeZone: 'UTC' }));
  const counts = days.map((_, i) => (i * i) % 17);
  const text = `Land,${names}\nPeru,${counts}\nChile,${counts}`;
  expect(table(text)).toEqual({ Date: names, Peru: counts });
});

test.each([
  ['English names', 'Year Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec\n'],
  ['German names', 'Jahr Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez\n'],
  ['no names, under the span of years', '  1950  1952\n'],
])('years of twelve months with %s can be played month by month', (_, heading) => {
  const values = Array.from({ length: 36 }, (_, i) => ((7 * i) % 11) + 0.5);
  const text =
    heading + lines(3, (i) => `${1950 + i} ${values.slice(12 * i, 12 * i + 12).join(' ')}`);
  expect(guesses(text).play).toBe('down');
  expect(table(text, { play: 'months' }).Value).toEqual(values);
});
