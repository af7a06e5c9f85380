// A part of the app that failed to load stays missing for the life of the page, and a rebuilt server
// has it under another name. So the page reloads, as soon as the server is back.

import { useAudio } from './audio';
import { notify } from './notices';
import { useRecording } from '../features/record/recording';
import { isAllSaved } from './saving';
import { useTrial } from './loan';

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

const costsNothing = () =>
  isAllSaved() && !useTrial.getState().measuring && !useRecording.getState().on;

async function reloadWhenServed(): Promise<void> {
  const text = 'A part of the app did not load. The page reloads as soon as “altar” is running.';
  notify({ topic: 'missing code', kind: 'error', text });
  const isServed = async () => (await fetch('/', { method: 'HEAD' }).catch(() => undefined))?.ok;
  do await new Promise((wake) => setTimeout(wake, POLL_MILLISECONDS));
  while (recentReload() || !(await isServed()) || !costsNothing());
  const reload: Reload = { time: Date.now(), sounding: useAudio.getState().running };
  sessionStorage.setItem(KEY, JSON.stringify(reload));
  location.reload();
}

export function reloadForMissingCode(): void {
  addEventListener('vite:preloadError', () => void reloadWhenServed(), { once: true });
}
