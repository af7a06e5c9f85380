import fc from 'fast-check';
import { expect, test } from 'vitest';
import { guesses, read, table } from '../../../testing/tables';

const utc = (text) => Date.parse(`${text}Z`) / 1000;
const secondsOf = (text, answers?) => read(text, answers).times?.seconds;
const dated = (name, cells) =>
  [`${name};v`, ...cells.map((cell, i) => `${cell};${(7 * i) % 5}.5`)].join('\n');

test.each([
  ['2024-01-30T14:05:09.5Z', '2024-01-30T14:05:09.5'],
  ['2024-01-30T14:05+02:00', '2024-01-30T12:05'],
  ['2024/1/30 14:05', '2024-01-30T14:05'],
  ['30.01.24', '2024-01-30T00:00'],
  ['1/30/2024 12:05 AM', '2024-01-30T00:05'],
  ['Tue, 30 Jan 2024 14:05:09 GMT', '2024-01-30T14:05:09'],
  ['January 30th, 2024', '2024-01-30T00:00'],
  ['03JAN1990', '1990-01-03T00:00'],
  ['1er février 2024', '2024-02-01T00:00'],
  ['Tue Jan 30 2024 14:05:09 GMT+0100 (Central European Time)', '2024-01-30T13:05:09'],
  ['2023-W52', '2023-12-25T00:00'],
  ['2022JJ00', '2022-01-01T00:00'],
  ['Jan-24', '2024-01-01T00:00'],
  ['02.2024', '2024-02-01T00:00'],
  ['2024M02', '2024-02-01T00:00'],
  ['2024-Q3', '2024-07-01T00:00'],
  ['2023/24', '2023-01-01T00:00'],
  ['20240130', '2024-01-30T00:00'],
  ['2024013014', '2024-01-30T14:00'],
  ['20240130:1410', '2024-01-30T14:10'],
  ['2023.5', '2023-07-02T12:00'],
  ['1706623509', '2024-01-30T14:05:09'],
  ['1706623509500', '2024-01-30T14:05:09.5'],
  ['2460340.25', '2024-01-30T18:00'],
  ['45321', '2024-01-30T00:00'],
])('the date %s is %s', (cell, time) =>
  expect(secondsOf(dated('date', [cell]))).toEqual([utc(time)]),
);

test('dates are read as the languages of Europe write them', () => {
  const language = fc.constantFrom(
    ...'en-GB en-US de de-AT fr es it pt nl sv da nb pl cs fi hu'.split(' '),
  );
  const style = fc.constantFrom('full', 'long', 'medium');
  const day = fc.integer({ min: -10_000, max: 25_000 });
  const property = fc.property(language, style, day, (name, dateStyle, first) => {
    const { format } = new Intl.DateTimeFormat(name, { dateStyle, timeZone: 'UTC' });
    // Ten days apart, so that one of the days is above 12 and shows the order.
    const seconds = [0, 10, 20].map((later) => 86_400 * (first + later));
    const cells = seconds.map((time) => format(1000 * time));
    expect(secondsOf(dated('x', cells.toReversed())), cells.join()).toEqual(seconds);
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
});

test.each([
  ['English', 'year;month;day;hour'],
  ['German', 'Jahr;Monat;Tag;Stunde'],
  ['French', 'Année;Mois;Jour;Heure'],
  ['Spanish', 'Año;Mes;Día;Hora'],
  ['Italian', 'ANNO;MESE;GIORNO;ORA'],
  ['Dutch', 'jaar;maand;dag;uur'],
  ['Swedish', 'År;Månad;Dag;Timme'],
  ['Polish', 'Rok;Miesiąc;Dzień;Godzina'],
  ['short', 'YY;MM;DD;hh'],
])('parts with %s names add up to one time', (_, names) => {
  const text = dated(names, ['2024;1;2;6', '2023;12;31;18', '2024;1;2;3']);
  expect(secondsOf(text)).toEqual(
    ['2023-12-31T18:00', '2024-01-02T03:00', '2024-01-02T06:00'].map(utc),
  );
  expect(read(text).timeColumns.toSorted()).toEqual(names.split(';').sort());
});

test.each([
  ['years', 'a', ['1990', '1995', '2003'], '2003-01-01T00:00'],
  ['years and months', 'a;b', ['2023;11', '2023;12', '2024;1'], '2024-01-01T00:00'],
  ['years, months and days', 'a;b;c', ['2024;1;30', '2024;1;31', '2024;2;1'], '2024-02-01T00:00'],
  ['years and the names of months', 'a;b', ['2023;Dezember', '2024;März'], '2024-03-01T00:00'],
  ['decimal years', 'a', ['2023.0', '2023.25', '2023.5'], '2023-07-02T12:00'],
  ['dates as digits', 'a', ['20240130', '20240201'], '2024-02-01T00:00'],
  ['dates and times of day', 'a;b', ['30.1.2024;23:30', '31.1.2024;0:30'], '2024-01-31T00:30'],
  ['seconds since 1970', 'a', ['1706623200', '1706623260', '1706623500'], '2024-01-30T14:05'],
])('%s are known by their values alone', (_, names, cells, last) => {
  expect(secondsOf(dated(names, cells)).at(-1)).toBe(utc(last));
  expect(read(dated(names, cells)).timeColumns.toSorted()).toEqual(names.split(';'));
});

test.each([
  ['heights', 'hut,top,beds\nA,1850,40\nB,1920,22\nC,2010,65', []],
  [
    'populations',
    'year,people,x\n2018,1402760000,3\n2019,1407745000,1\n2020,1411100000,2',
    ['year'],
  ],
  ['parts per billion', 'year,ch4,x\n1984,1644.85,3\n1985,1657.29,1\n1986,1670.09,2', ['year']],
  ['yearly rain', 'town,rain per year,x\nA,1900,3\nB,1901,1\nC,1902,2', []],
  ['runners’ times', 'name,time,age\nAnn,52.1,30\nBob,49.9,41\nCy,55,25', []],
  ['winners’ times', 'rank,name,time\n1,Ann,9.8\n2,Bob,9.9\n3,Cy,10.1', []],
  ['versions', 'version,users\n1.10.12,40\n1.2.10,55', []],
  ['lengths of songs', 'date,length,v\n2024-03-01,4:45,10\n2024-03-01,3:10,55', ['date']],
  ['day and night', 'date,day,night\n2024-05-01,21,9\n2024-05-02,17,8\n2024-05-03,24,11', ['date']],
  ['temperatures', 'date,T,min\n2024-05-01,11,2\n2024-05-02,12,8\n2024-05-03,14,5', ['date']],
  [
    'numbered plots',
    'year,plot,v\n2020,1,5\n2020,2,3\n2020,3,4\n2021,1,9\n2021,2,1\n2021,3,2',
    ['year'],
  ],
])('%s are no time', (_, text, names) => expect(read(text).timeColumns).toEqual(names));

test('rows play oldest first, unless the user wants the file’s order', () => {
  const text = 'year,land,v\n2021,A,1\n2020,A,2\n2021,B,3\n2020,B,4';
  expect(table(text).v).toEqual([2, 4, 1, 3]);
  expect(table(text, { order: 'file' }).v).toEqual([1, 2, 3, 4]);
  expect(table('updated,year,v\n2024-03-12,2021,5\n2024-03-12,2020,7').v).toEqual([7, 5]);
  expect(table('t (s),v\n2,5\n1,7\n0,6').v).toEqual([6, 7, 5]);
  expect(table('depth,age (yr BP),v\n149,2342,5\n173,3634,7\n177,3833,6').v).toEqual([6, 7, 5]);
});

test('times that come round again, and rows with no time of their own, stay in place', () => {
  for (const text of [
    dated('clock', ['23:50', '0:00', '0:10']),
    dated('local', ['2023-11-05 01:45', '2023-11-05 01:00', '2023-11-05 01:15']),
    dated('month', [11, 12, 1]),
    dated('year;month', ['2023;12', '2024;1', ';2', ';3']),
  ]) {
    expect(guesses(text)).toEqual({});
    expect(read(text).timeColumns.length).toBeGreaterThan(0);
  }
});

test('a date that may be either way round is a doubt, settled first by the rows’ order', () => {
  const text = dated('date', ['01/11/2024', '01/12/2024', '02/01/2024', '02/02/2024']);
  expect(guesses(text)).toEqual({ dates: 'month-first' });
  const monthly = dated('date', ['12/01/2023', '01/01/2024', '02/01/2024']);
  expect(guesses(monthly)).toEqual({ dates: 'month-first' });
  expect(secondsOf(text)[0]).toBe(utc('2024-01-11T00:00'));
  expect(secondsOf(text, { dates: 'day-first' })[0]).toBe(utc('2024-01-02T00:00'));
});
