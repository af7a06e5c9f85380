// The OSC arguments and MIDI controls that have been heard, for mappings to read and users to pick.

import { MAX_OSC_ADDRESS, sourceKey, type Signal, type Source } from '../scene/data/mappingSchema';
import { storeOf } from './store';

interface Heard {
  signal: Signal;
  value: number;
  /** The lowest and the highest value so far. */
  range: [number, number];
}

/** Bounds what a sender of ever new addresses costs. Mapped signals are never forgotten. */
const MAX_HEARD = 256;
const LIST_MILLISECONDS = 250;

export function createHeardSignals() {
  /** Thousands of values may come in a second, so it changes only when a signal is new. */
  const store = storeOf<{ signals: Signal[] }>({ signals: [] });
  /** By `sourceKey`, from the least to the most recently heard. */
  const heard = new Map<string, Heard>();
  let listing = false;

  function list(): void {
    listing = false;
    store.setState({ signals: [...heard.values()].map(({ signal }) => signal).reverse() });
  }

  /** Returns whether the signal is among the `mapped` keys. */
  function note(signal: Signal, value: number, mapped: Set<string>): boolean {
    if (signal.kind === 'osc' && signal.address.length > MAX_OSC_ADDRESS) return false;
    const key = sourceKey(signal);
    const [low, high] = heard.get(key)?.range ?? [value, value];
    const known = heard.delete(key);
    heard.set(key, { signal, value, range: [Math.min(low, value), Math.max(high, value)] });
    for (const old of heard.keys()) {
      if (heard.size <= MAX_HEARD) break;
      if (!mapped.has(old)) heard.delete(old);
    }
    if (!known && !listing) setTimeout(list, LIST_MILLISECONDS);
    listing ||= !known;
    return mapped.has(key);
  }

  return { ...store, note, latest: (source: Source) => heard.get(sourceKey(source)) };
}
