import type { StoreApi } from 'zustand';

/**
 * Calls `listener` now, and whenever what `read` takes from the stores has changed. The listener may
 * return a clean-up, as a React effect does. Returns a function that ends the watch.
 */
export function watch<T>(
  stores: Pick<StoreApi<unknown>, 'subscribe'>[],
  read: () => T,
  listener: (value: T) => unknown,
  same: (a: T, b: T) => boolean = Object.is,
): () => void {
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
