// The scene and the rig save themselves, in the browser's IndexedDB.

import { createStore as openDatabase, get, promisifyRequest, type UseStore } from 'idb-keyval';
import { errorMessage } from '../formats/errors';
import { storageProblem, type NoticeBoard } from './notices';
import type { Subscribable } from './store';
import type { Tab } from './tabs';
import { downloadJson } from './transfer';

/** The first change is written at once, and those that follow at this pace. */
const WRITE_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 2000;

export interface SavedDocument<T> {
  /** Its key in the database, and its name in messages. */
  name: string;
  store: Subscribable;
  read(): T;
  parse(json: unknown): T;
  restore(document: T): void;
}

/** Left to itself, a transaction waits for the page's next turn, which a closing page never has. */
const put = (database: UseStore, name: string, document: unknown) =>
  database('readwrite', (records) => {
    records.put(document, name);
    records.transaction.commit();
    return promisifyRequest(records.transaction);
  });

export function createSaving({ isWaiting }: Tab, { notify, dismiss }: NoticeBoard) {
  const database = openDatabase('keyval-store', 'keyval');
  /** For each document, and for other work in hand: whether a reload would lose some of it. */
  const unsaved = new Map<string, () => boolean>();

  const isAllSaved = () => isWaiting() || ![...unsaved.values()].some((differs) => differs());

  function reportUnsaved(name: string, error: unknown): void {
    const text = `The ${name} is not being saved. ${storageProblem(error)} Export it to keep your work.`;
    notify({ topic: `saving ${name}`, kind: 'error', text });
  }

  /** Returns a function that saves now. */
  function keepSaved<T>({ name, store, read }: SavedDocument<T>): () => void {
    let sent = read();
    let saved = sent;
    let failing = false;
    let pause: ReturnType<typeof setTimeout> | undefined;
    let retry: ReturnType<typeof setTimeout> | undefined;
    unsaved.set(name, () => read() !== saved);

    function write(): void {
      if (isWaiting()) return;
      const written = (sent = read());
      [pause, retry].forEach((timer) => clearTimeout(timer));
      pause = setTimeout(() => ((pause = undefined), writeIfChanged()), WRITE_MILLISECONDS);
      put(database, name, written).then(
        () => {
          [saved, failing] = [written, false];
          dismiss(`saving ${name}`);
        },
        (error: unknown) => {
          if (!failing) reportUnsaved(name, error);
          failing = true;
          clearTimeout(retry);
          retry = setTimeout(write, RETRY_MILLISECONDS);
        },
      );
    }
    function writeIfChanged(): void {
      if (read() !== sent) write();
    }

    store.subscribe(() => pause ?? writeIfChanged());
    addEventListener('beforeunload', writeIfChanged);
    document.addEventListener('visibilitychange', writeIfChanged);
    return write;
  }

  const onlyShown: (() => Promise<void>)[] = [];

  async function show<T>(saved: SavedDocument<T>): Promise<void> {
    try {
      const stored: unknown = await get(saved.name, database);
      if (stored !== undefined) saved.restore(saved.parse(stored));
    } catch {
      // The tab that drives the table reports it.
    }
  }

  /** Brings in what the last tab saved, and saves from then on. */
  const reopen = () => Promise.all(onlyShown.splice(0).map((open) => open()));

  /**
   * Opens what was saved, and saves from then on. What cannot be opened is never overwritten unasked.
   * A tab that waits its turn only shows the document, and needs `reopen` when its turn has come.
   */
  async function restoreAndKeep<T>(saved: SavedDocument<T>): Promise<void> {
    if (isWaiting()) {
      onlyShown.push(() => restoreAndKeep(saved));
      return show(saved);
    }
    const opened = saved.read();
    unsaved.set(saved.name, () => saved.read() !== opened);
    let stored: unknown;
    try {
      stored = await get(saved.name, database);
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

  /** Whether a document has been saved under this name. False if the database cannot tell. */
  async function has(name: string): Promise<boolean> {
    try {
      return (await database('readonly', (records) => promisifyRequest(records.count(name)))) > 0;
    } catch {
      return false;
    }
  }

  return { unsaved, has, isAllSaved, reopen, restoreAndKeep };
}
