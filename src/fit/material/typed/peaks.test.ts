import { expect, test } from 'vitest';
import { parsePeaks } from './peaks';

const flat = (text) =>
  parsePeaks(text).map(({ frequency, t60 }) => (t60 ? [frequency, t60] : frequency));

test.each([
  ['', []],
  ['148, 73.2, 376,', [73.2, 148, 376]],
  ['52,98,311', [52, 98, 311]],
  ['73.2,148', [73.2, 148]],
  ['[52 98\t311]', [52, 98, 311]],
  ['73,2; 148,25; 52,98', [52.98, 73.2, 148.25]],
  ['73,2, 148,5', [73.2, 148.5]],
  ['440 Hz and 1,5 kHz', [440, 1500]],
  ['73 Hz (T60 = 580 ms), 430 0.14 s, 518', [[73, 0.58], [430, 0.14], 518]],
  ['73\t0,58\r\n430', [[73, 0.58], 430]],
  [
    'frequency,t60,gain\n73.2,0.58,0.1\n430,2,1e-3',
    [
      [73.2, 0.58],
      [430, 2],
    ],
  ],
  ['8 12 25', [8, 12, 25]],
])('reads %j', (text, expected) => expect(flat(text)).toEqual(expected));

test.each([
  '1\t73.2\n2\t148\n3\t376\n4\t431\n',
  '1. 73.2\r\n2. 148\r\n3. 376\r\n4. 431',
  '1. 73,2 Hz 2. 148 Hz 3. 376 Hz 4. 431 Hz',
  '1) 73.2, 2) 148, 3) 376, 4) 431',
  '3) 376\n1) 73.2\n4) 431\n2)148',
  '(1) 73.2 (2) 148 (3) 376 (4) 431',
  '1\t73.2\n5\t148\n5\t376\n19\t431',
  '# 1 73.2 Hz, -3 dB\n# 2 148 Hz, −12.5 dB\n# 3 376 Hz\n# 4 431 Hz',
  '"mode","frequency"\n"1","73.2"\n"2","148"\n"3","376"\n"4","431"',
  '#1 73.2 #2 148 #3 376 #4 431',
  '0: 73.2\n1: 148\n2: 376\n3: 431',
  '1 - 73.2\n2 - 148\n3 - 376\n4 - 431',
  ' 3  73.2\n 4  148\n 6  376\n 7  431',
  '1 73.2; 2 148; 3 376; 4 431',
  '1,73.2\n2,148\n3,376\n4,431',
  '1;73,2\n2;148\n3;376\n4;431',
  'f1 = 73.2 Hz, f2 = 148 Hz, f3=376, f4: 431',
  'Mode 1: 73.2\nMode 2: 148\nMode 3: 376\nMode 4: 431',
  '- 73.2\n- 148\n• 376\n* 431',
  'No\tf\n1\t73.2\n2\t148\n3\t376\n4\t431',
  'm,n,frequency\n1,1,73.2\n2,1,148\n1,2,376\n3,1,431',
  '| Mode | Hz |\n|--|--|\n| 1 | 73.2 |\n| 2 | 148 |\n| 3 | 376 |\n| 4 | 431 |',
])('leaves out the numbering of %j', (text) => expect(flat(text)).toEqual([73.2, 148, 376, 431]));

test.each([
  ['1 046 Hz\n2 310 Hz', [1046, 2310]],
  ['1\u00a0046\n2\u00a0310', [1046, 2310]],
  ['1\u2009246 2\u202f310', [1246, 2310]],
  ["1'246.5, 12’310", [1246.5, 12_310]],
  ['850 1 246 2 310', [850, 1246, 2310]],
  ['880, 1 320, 12 500', [880, 1320, 12_500]],
  ['2 310 Hz; 1 246,5 Hz', [1246.5, 2310]],
  ['1,046\n2,310', [1046, 2310]],
  ['440, 880.5, 1,320, 2,310.25', [440, 880.5, 1320, 2310.25]],
  ['440 Hz 1,320 Hz', [440, 1320]],
  ['73,2; 1.046; 2.310,5', [73.2, 1046, 2310.5]],
  ['1. 850\n2. 1 246\n3. 2 310', [850, 1246, 2310]],
  ['1 246\n1 810\n7 310', [1246, 1810, 7310]],
  ['1 850\n2 1 246', [850, 1246]],
  ['1\t246\n2\t310', [246, 310]],
  ['1 046 0.5 s\n2 310', [[1046, 0.5], 2310]],
  // These only look grouped or numbered.
  ['Measured frequencies\n52 98\n311 337', [52, 98, 311, 337]],
  ['73 148 376', [73, 148, 376]],
  ['12 125 240', [12, 125, 240]],
  ['52 98\n311 337', [52, 98, 311, 337]],
  ['73 2 430 1 518', [[73, 2], [430, 1], 518]],
  [
    '73: 2\n74: 1',
    [
      [73, 2],
      [74, 1],
    ],
  ],
  ['12.345, 25.678', [12.345, 25.678]],
  ['73\t1.250', [[73, 1.25]]],
  ['1.046 kHz, 2.310 kHz', [1046, 2310]],
  ['1,25 kHz\n2,75 kHz', [1250, 2750]],
  ['f (kHz)\n1.5\n2.25', [1500, 2250]],
])('reads the digits of %j', (text, expected) => expect(flat(text)).toEqual(expected));

const TABLE = ` #  Frequency (Hz)  T60 (s)      Gain  Level (dBFS)
 1           21.50   35.125  0.041912         -27.6
 2         1046.00    1.250  1.012889           0.1`;
const MODES = [
  { frequency: 21.5, t60: 35.125, gain: 1e-7 },
  { frequency: 1046, t60: 1.25, gain: 1 },
];

test.each([
  ['the table of `altar fit`', TABLE],
  ['it with single spaces', TABLE.replace(/ +/g, ' ')],
  ['its rows alone', TABLE.replace(/.*\n/, '')],
  ['it with the command and a remark', `$ altar fit 1.wav\naltar: Of 2 taps, …\n${TABLE}\n`],
  ['its JSON', JSON.stringify(MODES, null, 2)],
  ['JSON on one line, with no brackets', JSON.stringify(MODES).slice(1, -1)],
  [
    'the page’s list',
    'Frequency (Hz)\tT60 (s)\tGain (dB)\n21.5 Hz\t35.125\t−27.6\n1046.0 Hz\t1.25\t0.1',
  ],
  ['other columns and units', 'Level;T60 [ms];f [kHz]\n-3;35125;0,0215\n-9;1250;1,046'],
])('reads %s', (_, text) => {
  expect(parsePeaks(text)).toEqual(
    MODES.map(({ frequency, t60 }) => ({ frequency: expect.closeTo(frequency, 9), t60 })),
  );
});

test.each([
  ['1 246\n2 310', 'could be one number, or mode 1 at 246 Hz. Write 1246, or number each mode'],
  ['440 1 520', '"1 520" could be one number or two. Write 1, 520, or 1520.'],
  ['880, 1.320', 'could mark thousands or decimals. Write 1320, or 1.3200.'],
  ['73,2; 1,046', '"1,046" could be one number or two'],
  ['880,1,046', '"046" is not a frequency'],
  ['52,98', '"52,98" could be one number or two'],
  ['440 1,234', '"1,234" could be one number or two'],
  ['73.2 148,5', '"148,5" could be one number or two'],
  ['73 14o', '"14o" is not a frequency'],
  ['-73', '"-73" is not a frequency'],
  ['0 73', '"0" is not a frequency from 1 Hz'],
  ['1e999', 'is not a frequency from 1 Hz'],
  ['2 s 73', 'follow a frequency'],
  ['73 0 s', 'above zero'],
])('refuses %j', (text, message) => expect(() => parsePeaks(text)).toThrow(message));
