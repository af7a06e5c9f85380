import { expect, test } from 'vitest';
import { sandbox } from '../testing/altar';

const FOLDER = 'src/testing/cases/tables';

async function data(name, ...more) {
  const { out, status } = await sandbox().altar('data', `${FOLDER}/${name}`, '--json', ...more);
  expect(status).toBe(0);
  const { columns, pitch, notes } = JSON.parse(out);
  const byName = (key) => Object.fromEntries(columns.map((column) => [column.name, column[key]]));
  return { values: byName('values'), kinds: byName('kind'), pitch, notes: notes.join('\n') };
}

test.each([
  ['comment-keyvalue.csv', 'temp', [12.5, 11, 9.1, 9.9], 'station 12'],
  ['format-row.tsv', 'flow', [410, 395, 620, 505], 'row of formats'],
  ['spaces.dat', 'index', [0.36, -0.1, 1.25], ''],
  ['sentinel-99.csv', 'level', [315.2, null, 317.9, 316.4, 319], '-99.99'],
  ['station-999.txt', 'FX', [9.1, null, 6.4, 12], '-999'],
  ['decimal-year.csv', 'level', [315.2, 318, 317.9, 316.4, 319], ''],
  ['foreign-time.csv', 'Niederschlag', [52.5, 70, 44.1, 61], ''],
  ['newest-first.csv', 'mag', [1.1, 3.2, 2, 4.1], 'newest row first'],
  ['suffix-k.csv', 'views', [950, 1200, 870, 15_000], 'outside the input range'],
  ['flags.csv', 'rate', [4.1, null, 5.2, 4.9, 4.4], 'flags'],
  ['preamble-two-cells.csv', '2001', [2.1, 5, 3.3], 'play along a row'],
])('in %s, %s gets the pitch', async (name, column, values, note) => {
  const read = await data(name);
  expect([read.pitch, read.values[column]]).toEqual([column, values]);
  expect(read.notes).toContain(note);
});

test('gives each column’s kind, and all its values', async () => {
  const long = await data('long-preamble-120.csv');
  expect(long.kinds).toEqual({ site: 'text', year: 'time', value: 'number' });
  expect(long.values.value).toHaveLength(300);
  expect((await data('hemispheres-partial.csv')).values.lon).toEqual([-94.8, -80, -60.5]);
});

test('--read overrules a guess, and refuses what is no choice', async () => {
  expect((await data('station-999.txt', '--read', '-999=number')).values.FX[1]).toBe(-999);
  expect((await data('preamble-two-cells.csv', '--read', 'play=2')).values).toEqual({
    Year: [2001, 2002, 2003, 2004],
    East: [5, 5.5, null, 6.1],
  });
  const refusal = async (answer) =>
    (await sandbox().altar('data', `${FOLDER}/station-999.txt`, '--read', answer)).err;
  expect(await refusal('-999=maybe')).toContain('must be missing or number');
  expect(await refusal('colour=red')).toContain('"colour" is not in doubt');
  expect(await refusal('colour')).toContain('TOPIC=CHOICE');
});

test('prints a summary in which the file’s text cannot steer the terminal', async () => {
  const { altar, file } = sandbox();
  const { out } = await altar('data', file('a.log', 'year,r\u001b[2Jain\n2001,3\n2002,\n2003,5'));
  expect(out).toBe(
    [
      '3 rows, from 2001 to 2003',
      '  Column    Kind  Missing  From    To',
      '    year    time        0  2001  2003',
      'r [2Jain  number        1     3     5',
      'Pitch: r [2Jain\n',
    ].join('\n'),
  );
  const failed = await altar('data', file('b.csv', 'a,b\nx,y'));
  expect(failed).toMatchObject({
    status: 1,
    err: expect.stringContaining('b.csv: No column holds numbers'),
  });
});
