import { InputError, quoted } from '../../formats/errors';

/** True, false and impulses arrive as 1, 0 and 1. Blobs, nil and the like hold their place as null. */
export type OscArgument = number | string | null;

export interface OscMessage {
  address: string;
  args: OscArgument[];
}

export interface OutgoingMessage {
  address: string;
  args: (number | string)[];
  /** A type tag for each argument. Without one, a number goes as a float. */
  types?: string;
}

/** The message on one line, for people. */
export const messageText = ({ address, args }: OscMessage): string =>
  [address, ...args.slice(0, 16).map(quoted)].join(' ');

/** The leading arguments, one for each word of `names`, which must all be numbers. */
export function numbers(args: OscArgument[], names: string): number[] {
  const { length } = names.split(' ');
  const values = args.slice(0, length);
  if (values.length === length && values.every((value) => typeof value === 'number')) return values;
  throw new InputError(`needs ${length === 1 ? 'a number' : 'numbers'}: ${names}`);
}

export function checkRange(name: string, value: number, min: number, max: number): void {
  if (value < min || value > max) throw new InputError(`${name} must be from ${min} to ${max}`);
}
