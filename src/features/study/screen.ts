// Whether a participant has the window. The tab remembers it, so a reload shows nothing else.

import { storeOf } from '../../core';

const KEY = 'study seat';

function remembered(): string | undefined {
  try {
    return sessionStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined; // Storage is blocked, and then no study can have started.
  }
}

interface Screen {
  /** The key of the run that is under way. */
  seat?: string;
  /** The run was begun just now, so nothing of it has been heard. */
  fresh?: boolean;
}

export function createStudyScreen() {
  const store = storeOf<Screen>({ seat: remembered() });
  return {
    ...store,
    show(seat: string, { fresh = false } = {}): void {
      sessionStorage.setItem(KEY, seat);
      store.setState({ seat, fresh });
    },
    hide(): void {
      sessionStorage.removeItem(KEY);
      store.setState({ seat: undefined });
    },
  };
}
