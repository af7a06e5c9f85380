// Which view is shown. Its name lives in the address, so a reload, a bookmark and Back keep it.

import type { ComponentType } from 'react';
import { onEvent, type Stop } from '../runtime/timers';
import { storeOf } from './store';

interface Shown {
  name: string;
  /** The view before this one. */
  previous: string;
  /** Takes the whole window in place of any view, whatever the address says. */
  Takeover?: ComponentType;
}

const FIRST_VIEW = 'play';

export function createView() {
  const store = storeOf<Shown>({ name: FIRST_VIEW, previous: FIRST_VIEW });
  const switchTo = (name: string) =>
    store.setState((now) => (name === now.name ? now : { name, previous: now.name }));
  const followAddress = () => switchTo(location.hash.slice(1) || FIRST_VIEW);

  function show(name: string): void {
    switchTo(name);
    location.hash = name;
  }

  return {
    ...store,
    show,
    back: () => show(store.getState().previous),
    start: (): Stop => (followAddress(), onEvent(window, 'hashchange', followAddress)),
  };
}
