import { useEffect, useState, type KeyboardEvent } from 'react';
import { every, useCore } from '../../core';
import { ARROWS } from '../controls';

/** In m/s: towards the wall as in a tap, and along it as in a scrape. */
const SPEEDS = [0.3, 0.1];
const STEP_MILLISECONDS = 16;

/** Handlers with which the arrow keys move the probe for as long as they are held. */
export function useProbeKeys() {
  const { probe } = useCore();
  const [held, setHeld] = useState<string[]>([]);

  useEffect(() => {
    if (held.length === 0) return probe.letGo('keys');
    return every(STEP_MILLISECONDS, () => {
      let [x, y] = probe.getState().at;
      for (const key of held) {
        const [right, up] = ARROWS[key] ?? [0, 0];
        x += (right * SPEEDS[0] * STEP_MILLISECONDS) / 1000;
        y += (up * SPEEDS[1] * STEP_MILLISECONDS) / 1000;
      }
      probe.move('keys', [x, y], performance.now());
    });
  }, [probe, held]);

  return {
    onKeyDown(event: KeyboardEvent): void {
      if (!Object.hasOwn(ARROWS, event.key)) return;
      event.preventDefault();
      setHeld((keys) => (keys.includes(event.key) ? keys : [...keys, event.key]));
    },
    onKeyUp: ({ key }: KeyboardEvent) => setHeld((keys) => keys.filter((other) => other !== key)),
    onBlur: () => setHeld([]),
  };
}
