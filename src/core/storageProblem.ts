import { errorMessage } from '../formats/errors';

/** An error's message. Browsers give none, or a cryptic one, when their storage is full. */
export function storageProblem(error: unknown): string {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  return full ? 'The browser’s storage is full. Free some disk space.' : errorMessage(error);
}
