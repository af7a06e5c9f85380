import { expect, it } from 'vitest';
import { formatFrequency, formatSeconds, noteName } from './modeText';

it('names the nearest note', () => {
  const notes = [27.5, 246.9, 261.6, 452, 454, 4186, 5].map(noteName);
  expect(notes).toEqual(['A0', 'B3', 'C4', 'A4', 'A♯4', 'C8', '–']);
});

it('changes unit where rounding would add a digit', () => {
  expect([61.27, 9999.4, 9999.6].map(formatFrequency)).toEqual(['61.3 Hz', '9999 Hz', '10.00 kHz']);
  expect([0.0123, 0.9996, 31.26].map(formatSeconds)).toEqual(['12.3 ms', '1 s', '31.3 s']);
});
