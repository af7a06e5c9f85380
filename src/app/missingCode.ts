// A part of the app that failed to load stays missing for the life of the page, and a rebuilt server
// has it under another name. So the page reloads, as soon as the server is back.

import { sleep, type Core } from '../core';

const KEY = 'reloaded for missing code';
const POLL_MILLISECONDS = 500;
/** A part that a reload does not bring back must not keep the page reloading. */
const MILLISECONDS_BETWEEN_RELOADS = 60_000;

interface Reload {
  time: number;
  sounding: boolean;
}

function recentReload(): Reload | undefined {
  try {
    const reload = JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as Reload | null;
    return reload && Date.now() - reload.time < MILLISECONDS_BETWEEN_RELOADS ? reload : undefined;
  } catch {
    return undefined;
  }
}

/** Whether such a reload has just cut the sound off. */
export const wasSounding = () => recentReload()?.sounding === true;

async function reloadWhenServed(core: Core): Promise<void> {
  const text = 'A part of the app did not load. The page reloads as soon as “altar” is running.';
  core.notices.notify({ topic: 'missing code', kind: 'error', text });
  const isServed = async () => (await fetch('/', { method: 'HEAD' }).catch(() => undefined))?.ok;
  const costsNothing = () => core.saving.isAllSaved() && !core.loan.borrower();
  do await sleep(POLL_MILLISECONDS);
  while (recentReload() || !(await isServed()) || !costsNothing());
  const reload: Reload = { time: Date.now(), sounding: core.audio.getState().running };
  sessionStorage.setItem(KEY, JSON.stringify(reload));
  location.reload();
}

export function reloadForMissingCode(core: Core): void {
  addEventListener('vite:preloadError', () => void reloadWhenServed(core), { once: true });
}
