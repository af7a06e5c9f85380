// What the core's parts are built from, beside zustand's stores.

import { createStore, type StoreApi } from 'zustand';
import type { Stop } from '../runtime/timers';

export type Subscribable = { subscribe(listener: () => void): Stop };

/** A zustand store that starts with this state. */
export const storeOf = <State>(state: State) => createStore(() => state);

/**
 * Calls `listener` now, and whenever what `read` takes from the stores has changed. The listener may
 * return a clean-up, as a React effect does.
 */
export function watch<T>(
  stores: Subscribable[],
  read: () => T,
  listener: (value: T) => unknown,
  same: (a: T, b: T) => boolean = Object.is,
): Stop {
  let value = read();
  let cleanUp: unknown;
  const end = () => {
    const pending = cleanUp;
    cleanUp = undefined;
    if (typeof pending === 'function') pending();
  };
  const check = () => {
    const next = read();
    if (same(value, next)) return;
    value = next;
    end();
    cleanUp = listener(next);
  };
  const subscriptions = stores.map((store) => store.subscribe(check));
  cleanUp = listener(value);
  return () => {
    subscriptions.forEach((unsubscribe) => unsubscribe());
    end();
  };
}

/** As `watch`, for one field of one store. */
export function watchField<State, Key extends keyof State>(
  store: StoreApi<State>,
  key: Key,
  listener: (value: State[Key]) => unknown,
): Stop {
  const read = () => store.getState()[key];
  return watch([store], read, listener);
}

/** For telling views that something has happened. A store would hold only the last occurrence. */
export function createEvent<Args extends unknown[] = []>() {
  const listeners = new Set<(...args: Args) => void>();
  return {
    emit: (...args: Args) => listeners.forEach((listener) => listener(...args)),
    subscribe(listener: (...args: Args) => void): Stop {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
