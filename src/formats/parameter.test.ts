import { expect, test } from 'vitest';
import { constrain, decibels, formatWithUnit, fraction, parameterSchema } from './parameter';
import { positionOf, valueAt, type Parameter } from './parameter';

const length: Parameter = {
  label: 'Length',
  hint: '',
  limits: [1e-4, 10],
  span: [0.01, 1],
  scale: 'log',
  unit: 'mm',
  unitSize: 1e-3,
};
const count: Parameter = {
  label: 'Count',
  hint: '',
  limits: [1, 9],
  scale: 'linear',
  unit: '',
  integer: true,
};
const level = decibels('Level', '', -60, 0);

test.each([
  [length, 0, 0.01],
  [length, 0.5, 0.1],
  [length, 1, 1],
  [level, 0.25, -45],
  [count, 0.5, 5],
])('slider position and value map to each other (%#)', (parameter, position, value) => {
  expect(valueAt(parameter, position)).toBeCloseTo(value, 9);
  expect(positionOf(parameter, value)).toBeCloseTo(position, 9);
});

test('a value beyond the slider is kept, and shown at its end', () => {
  expect(constrain(length, 5)).toBe(5);
  expect([positionOf(length, 0), positionOf(length, 5)]).toEqual([0, 1]);
});

test('values are brought to the nearest accepted one', () => {
  expect([-Infinity, 2.6, 99].map((value) => constrain(count, value))).toEqual([1, 3, 9]);
});

test('the schema accepts only what is within the limits', () => {
  const accepted = (value) => parameterSchema(count).safeParse(value).success;
  expect([0, 1, 1.5, 9, 10, NaN, '3'].filter(accepted)).toEqual([1, 9]);
});

test.each([
  [length, 0.0031416, '3.14 mm'],
  [length, 1.2344, '1234 mm'],
  [level, -6.02, '-6 dB'],
  [fraction('Mix', ''), 0.3333, '33.3 %'],
  [count, 4, '4'],
])('values are shown in the unit on screen (%#)', (parameter, value, text) => {
  expect(formatWithUnit(parameter, value)).toBe(text);
});
