// Carries numbers from the devices to the mappings. There can be thousands a second, so it is no store.

import type { Signal } from '../scene/data/mappingSchema';

type Listener = (signal: Signal, value: number) => void;

const listeners = new Set<Listener>();

/** Returns a function that stops listening. */
export function onSignal(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function emitSignal(signal: Signal, value: number): void {
  if (Number.isFinite(value)) listeners.forEach((listener) => listener(signal, value));
}
