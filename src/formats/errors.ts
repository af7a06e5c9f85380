/** A fault in what the user gave us. Its message is for them, and needs no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

export const errorMessage = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** A value as it goes into a message: short, on one line and with no control characters. */
export function quoted(value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'object' && value !== null) {
    return Array.isArray(value) ? 'a list' : 'an object';
  }
  const text = JSON.stringify(value) ?? 'missing';
  return text.length > 50 ? `${text.slice(0, 48)}…"` : text;
}
