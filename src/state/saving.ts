// The scene and the rig save themselves, in the browser's IndexedDB.

import { get, set } from 'idb-keyval';
import type { StoreApi } from 'zustand';
import { errorMessage } from '../formats/errors';
import { downloadJson } from './download';
import { dismiss, notify } from './notices';

/** The first change is written at once, and those that follow at this pace. */
const WRITE_MILLISECONDS = 200;

export interface SavedDocument<T> {
  /** Its key in the database, and its name in messages. */
  name: string;
  store: Pick<StoreApi<unknown>, 'subscribe'>;
  read(): T;
  parse(json: unknown): T;
  restore(document: T): void;
}

function reportUnsaved(name: string, error: unknown): void {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = full ? 'the browser’s storage is full. Free some disk space' : errorMessage(error);
  const text = `The ${name} is not being saved: ${cause}. Export it to keep your work.`;
  notify({ topic: `saving ${name}`, kind: 'error', text });
}

/** Returns a function that saves now. */
function keepSaved<T>({ name, store, read }: SavedDocument<T>): () => void {
  let saved = read();
  let pause: ReturnType<typeof setTimeout> | undefined;

  function write(): void {
    saved = read();
    clearTimeout(pause);
    pause = setTimeout(() => ((pause = undefined), writeIfChanged()), WRITE_MILLISECONDS);
    set(name, saved).then(
      () => dismiss(`saving ${name}`),
      (error: unknown) => reportUnsaved(name, error),
    );
  }
  function writeIfChanged(): void {
    if (read() !== saved) write();
  }

  store.subscribe(() => pause ?? writeIfChanged());
  addEventListener('beforeunload', writeIfChanged);
  document.addEventListener('visibilitychange', writeIfChanged);
  return write;
}

/** Opens what was saved, and saves from then on. What cannot be opened is never overwritten unasked. */
export async function restoreAndKeep<T>(saved: SavedDocument<T>): Promise<void> {
  let stored: unknown;
  try {
    stored = await get(saved.name);
  } catch (error) {
    return reportUnsaved(saved.name, error);
  }
  try {
    if (stored !== undefined) saved.restore(saved.parse(stored));
    keepSaved(saved);
  } catch (error) {
    notify({
      topic: `saving ${saved.name}`,
      kind: 'error',
      text: `The saved ${saved.name} cannot be opened: ${errorMessage(error)} It is left as it is, so changes are not being saved.`,
      actions: {
        'Download it': () => downloadJson(`saved ${saved.name}`, stored),
        'Replace it': () => keepSaved(saved)(),
      },
    });
  }
}
