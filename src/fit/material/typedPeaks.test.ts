import { expect, test } from 'vitest';
import { parsePeaks } from './typedPeaks';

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
