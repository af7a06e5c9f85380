// Reading the JSON documents that users keep. Every refusal names the field and the cause.

import * as z from 'zod';
import { errorMessage, InputError, quoted } from './errors';

function wideEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, the zero half of an opening Latin letter gives UTF-16 away.
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
}

/**
 * Reads text as editors and spreadsheets save it: UTF-8 or UTF-16, marked or not. With
 * `guessedEncoding`, the bytes were not Unicode and were read as Windows-1252, so accents may be wrong.
 */
export function decodeText(bytes: Uint8Array) {
  try {
    const decoder = new TextDecoder(wideEncoding(bytes) ?? 'utf-8', { fatal: true });
    return { text: decoder.decode(bytes), guessedEncoding: false };
  } catch {
    return { text: new TextDecoder('windows-1252').decode(bytes), guessedEncoding: true };
  }
}

export const MAX_DOCUMENT_BYTES = 32 * 2 ** 20;

type Issue = z.core.$ZodIssue;

export function checkSize(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const megabytes = (count: number) => `${Math.ceil(count / 2 ** 20)} MB`;
  throw new InputError(`The file has ${megabytes(bytes)}; the limit is ${megabytes(limit)}.`);
}

export function parseJson(bytes: Uint8Array): unknown {
  checkSize(bytes.length, MAX_DOCUMENT_BYTES);
  const { text, guessedEncoding } = decodeText(bytes);
  if (text.trim() === '') throw new InputError('The file is empty.');
  // Checked before parsing. In some legacy encodings a character contains the byte of a backslash,
  // and the parser would report a bad escape instead of the real cause.
  if (guessedEncoding && /^\s*[{["]/.test(text)) {
    throw new InputError('The file is not in UTF-8. Save it again as UTF-8.');
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`The file is not JSON: ${errorMessage(error).replace(/\p{C}/gu, ' ')}`);
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The same keys in the same order, each with a new value. */
export function mapValues<Key extends string, From, To>(
  record: Record<Key, From>,
  convert: (value: From, key: Key) => To,
) {
  const keys = Object.keys(record) as Key[];
  return Object.fromEntries(keys.map((key) => [key, convert(record[key], key)])) as Record<Key, To>;
}

/** A newer document may hold things that this version would drop, so it is not opened at all. */
export function refuseNewer(json: unknown, version: number): void {
  if (isRecord(json) && typeof json.version === 'number' && json.version > version) {
    throw new InputError(
      `version is ${json.version}, but this AltAR/table reads up to ${version}. Update it to open this.`,
    );
  }
}

const fieldName = (path: PropertyKey[]) =>
  path
    .map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`))
    .join('')
    .replace(/^\./, '');

const KINDS: Record<string, string> = {
  object: 'an object',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  int: 'a whole number',
  boolean: 'true or false',
};

function describe(issue: Issue, outer: PropertyKey[] = []): string {
  const path = [...outer, ...issue.path];
  const field = fieldName(path) || 'The document';
  const must = (what: string) => `${field} must be ${what}, but is ${quoted(issue.input)}.`;
  if (issue.input === undefined && path.length > 0 && issue.code !== 'custom') {
    return `${field} is missing.`;
  }
  switch (issue.code) {
    case 'invalid_type':
      return must(KINDS[issue.expected] ?? `a ${issue.expected}`);
    case 'invalid_value':
      return must(`${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`);
    case 'unrecognized_keys':
      return `${quoted(fieldName([...path, issue.keys[0]]))} is not a known field.`;
    case 'invalid_union': {
      // The alternative that got furthest is the one that the author meant.
      const firsts = issue.errors.map(([first]) => first);
      const meant = firsts.find((first) => first.path.length || first.code === 'unrecognized_keys');
      return firsts.length ? describe(meant ?? firsts[0], path) : `${field} is not a known kind.`;
    }
    case 'too_big':
    case 'too_small': {
      const bound = issue.code === 'too_big' ? `most ${issue.maximum}` : `least ${issue.minimum}`;
      if (typeof issue.input === 'number') return must(`at ${bound}`);
      const unit = typeof issue.input === 'string' ? 'characters' : 'entries';
      return `${field} must have at ${bound} ${unit}.`;
    }
    default:
      return `${field} ${issue.message}.`;
  }
}

export function validate<T>(schema: z.ZodType<T>, json: unknown): T {
  const result = schema.safeParse(json, { reportInput: true });
  if (result.success) return result.data;
  throw new InputError(describe(result.error.issues[0]));
}

/** Checks the length before the entries, so that an oversized list is refused at once. */
export const listOf = <T extends z.ZodType>(entry: T, min: number, max: number) =>
  z.array(z.unknown()).min(min).max(max).pipe(z.array(entry));

/** Refuses each of `keys` that an earlier one has used, at the path that its index gives. */
export function refuseRepeats(
  context: z.RefinementCtx,
  keys: string[],
  pathOf: (index: number) => PropertyKey[],
  message = 'is used twice',
): void {
  const seen = new Set<string>();
  keys.forEach((key, index) => {
    if (seen.has(key)) context.addIssue({ code: 'custom', path: pathOf(index), message });
    seen.add(key);
  });
}
