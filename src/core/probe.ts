// The probe: who holds it, where it is, and what it hits.

import { create } from 'zustand';
import { ProbeMeter } from '../../wasm/protocol/probe';
import { Meter } from '../../wasm/protocol/engine';
import type { AudioHost } from '../host/browser/browserHost';
import { useAudio } from './audio';
import { useContacts } from './contacts';
import { startPantograph } from '../features/contact/pantograph';
import { fromTable, HOME, isProbeActive, letGoOfProbe, moveProbe, useProbe } from './probeMotion';
import { watch } from './watch';

export interface ProbeHit {
  /** Into the wall, in m/s. */
  speed: number;
}

const POLL_MILLISECONDS = 15;

const useLastHit = create<{ hit?: ProbeHit }>(() => ({}));

/** Calls `listener` when the engine has begun a new contact. Returns a function that stops that. */
export const onProbeHit = (listener: (hit: ProbeHit) => void): (() => void) =>
  useLastHit.subscribe(({ hit }) => hit && listener(hit));

function play({ model, link: { meters } }: AudioHost): () => void {
  // The press that starts the sound may already be on the wall, and should be heard.
  const { at, holder } = useProbe.getState();
  const pressed = holder !== undefined && holder !== 'device';
  model.call('tellProbe', { kind: 'start', at: pressed ? HOME : at });
  if (pressed) model.call('tellProbe', { kind: 'reach', at, time: NaN });
  const unsubscribe = useProbe.subscribe(({ message }, before) => {
    if (message && message !== before.message) model.call('tellProbe', message);
  });
  let hits = meters[Meter.Probe + ProbeMeter.Hits];
  const timer = setInterval(() => {
    if (hits === meters[Meter.Probe + ProbeMeter.Hits]) return;
    hits = meters[Meter.Probe + ProbeMeter.Hits];
    useLastHit.setState({ hit: { speed: meters[Meter.Probe + ProbeMeter.HitSpeed] } });
  }, POLL_MILLISECONDS);
  return () => {
    unsubscribe();
    clearInterval(timer);
    model.call('tellProbe', { kind: 'stop' });
  };
}

/** While a stage is shown, the oldest contact from any source steers the probe. */
function followContacts(): void {
  useContacts.subscribe(({ contacts: [contact] }, { contacts: [before] }) => {
    if (contact === before) return;
    if (before && before.serial !== contact?.serial) letGoOfProbe('contact');
    if (contact && useProbe.getState().stages > 0) {
      moveProbe('contact', fromTable(contact), contact.time);
    }
  });
}

function playingHost(): AudioHost | undefined {
  const { host, running } = useAudio.getState();
  return running && isProbeActive() ? host : undefined;
}

export function startProbe(): void {
  watch([useAudio, useProbe], playingHost, (host) => host && play(host));
  followContacts();
  startPantograph();
}
