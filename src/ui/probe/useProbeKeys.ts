import { useEffect, useState, type KeyboardEvent } from 'react';
import { every, useCore } from '../../core';

/** In m/s: a tap across, and a scrape along the wall. */
const VELOCITIES: Record<string, [number, number]> = {
  ArrowRight: [0.3, 0],
  ArrowLeft: [-0.3, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
};
const STEP_MILLISECONDS = 16;

/** Handlers with which the arrow keys move the probe for as long as they are held. */
export function useProbeKeys() {
  const core = useCore();
  const [held, setHeld] = useState<string[]>([]);

  useEffect(() => {
    if (held.length === 0) return core.probe.letGo('keys');
    function step(): void {
      let [x, y] = core.probe.getState().at;
      for (const key of held) {
        x += (VELOCITIES[key][0] * STEP_MILLISECONDS) / 1000;
        y += (VELOCITIES[key][1] * STEP_MILLISECONDS) / 1000;
      }
      core.probe.move('keys', [x, y], performance.now());
    }
    return every(STEP_MILLISECONDS, step);
  }, [core, held]);

  return {
    onKeyDown(event: KeyboardEvent): void {
      if (!Object.hasOwn(VELOCITIES, event.key)) return;
      event.preventDefault();
      setHeld((keys) => (keys.includes(event.key) ? keys : [...keys, event.key]));
    },
    onKeyUp: ({ key }: KeyboardEvent) => setHeld((keys) => keys.filter((other) => other !== key)),
    onBlur: () => setHeld([]),
  };
}
