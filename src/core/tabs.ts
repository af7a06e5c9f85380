// One tab drives the table and saves. The others wait their turn, on a Web Lock.

import { sleep } from '../runtime/timers';
import type { NoticeBoard } from './notices';
import { storeOf } from './store';

const LOCK = 'altar table';
/** After a reload, the old page may hold the lock a moment longer. */
const GRACE_MILLISECONDS = 300;

export type Tab = ReturnType<typeof createTab>;

export function createTab({ notify, dismiss }: NoticeBoard) {
  const store = storeOf({ waiting: false });

  const isWaiting = () => store.getState().waiting;

  const place = new AbortController();

  function hold(): Promise<never> {
    dismiss('other tab');
    store.setState({ waiting: false });
    return new Promise(() => undefined);
  }

  /** Falls silent and stops saving at once. The reload then lets go of OSC, MIDI and HID. */
  function giveWay(): void {
    store.setState({ waiting: true });
    location.reload();
  }

  /** Resolves to whether the lock was granted. It is then held until another tab takes it. */
  function request(options: LockOptions): Promise<boolean> {
    return new Promise((resolve, reject) => {
      let held = false;
      navigator.locks
        .request(LOCK, options, (lock) => {
          held = lock !== null;
          resolve(held);
          return held ? hold() : undefined;
        })
        .catch((error: Error) => (held ? giveWay() : reject(error)));
    });
  }

  /** Resolves once it is known whether this tab has to wait. Without locks, it never does. */
  async function claimTable(): Promise<void> {
    if (await request({ ifAvailable: true }).catch(() => true)) return;
    store.setState({ waiting: true });
    const turn = request({ signal: place.signal }).catch(() => undefined);
    await Promise.race([turn, sleep(GRACE_MILLISECONDS)]);
    if (!isWaiting()) return;
    notify({
      topic: 'other tab',
      kind: 'error',
      pinned: true,
      text: 'Another tab is playing the table. This one is silent, and changes made here are not kept. It takes over when the other closes.',
      actions: { 'Take over': takeOver },
    });
  }

  /** Needs no consent, so it also works when the other tab hangs. */
  function takeOver(): void {
    if (place.signal.aborted) return;
    place.abort();
    void request({ steal: true });
  }

  /** Resolves when this tab drives the table. */
  function ourTurn(): Promise<void> {
    return new Promise((resolve) => {
      if (!isWaiting()) return resolve();
      const unsubscribe = store.subscribe(({ waiting }) => waiting || (unsubscribe(), resolve()));
    });
  }

  return { ...store, isWaiting, claimTable, ourTurn };
}
