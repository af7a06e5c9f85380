import { useEffect, useState, type CSSProperties } from 'react';
import { useCore } from '../../core/hooks';
import type { Strike } from '../../core/play';

const MOST_RIPPLES = 16;

/** Rings that spread from each strike, further from a harder one. */
export function Ripples() {
  const core = useCore();
  const [ripples, setRipples] = useState<(Strike & { key: number })[]>([]);
  useEffect(() => {
    let count = 0;
    return core.play.onStrike((strike) => {
      const ripple = { ...strike, key: count++ };
      setRipples((old) => [...old, ripple].slice(-MOST_RIPPLES));
    });
  }, [core]);
  return ripples.map(({ key, position: { x, y }, force }) => (
    <div
      key={key}
      className="ripple"
      style={{ '--x': x, '--y': y, '--reach': Math.sqrt(force) } as CSSProperties}
      onAnimationEnd={() => setRipples((old) => old.filter((ripple) => ripple.key !== key))}
    />
  ));
}
