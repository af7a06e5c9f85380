// Parsers for the values of flags. Commander puts the flag and the value before their messages.

import { InvalidArgumentError } from 'commander';
import type { Position } from '../scene/zones/zones';

/** Stricter than `Number`, which takes "" for 0 and reads hexadecimal. */
const decimal = (text: string) =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;

export const numberFrom = (min: number, max: number) => (text: string) => {
  const value = decimal(text);
  if (value >= min && value <= max) return value;
  throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
};

export const wholeNumberFrom = (min: number, max: number) => (text: string) => {
  const value = decimal(text);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
};

export function position(text: string): Position {
  const parts = text.split(',').map(decimal);
  if (parts.length === 2 && parts.every((part) => part >= 0 && part <= 1)) {
    return { x: parts[0], y: parts[1] };
  }
  throw new InvalidArgumentError('It must be X,Y with both from 0 to 1, such as 0.3,0.2.');
}

export function line(text: string): [from: Position, to: Position] {
  const parts = text.split(',');
  try {
    return [position(parts.slice(0, 2).join()), position(parts.slice(2).join())];
  } catch {
    throw new InvalidArgumentError(
      'It must be X0,Y0,X1,Y1 with each from 0 to 1, such as 0.1,0.5,0.9,0.5.',
    );
  }
}
