import { useMemo } from 'react';
import { useModes, useSounding } from '../../core';
import type { LayerModes } from '../../scene/body/modes';

/** The `mindlin` solver can only count nodal lines, and the counts repeat. So its modes go by number. */
export const useIsNumbered = (): boolean =>
  useSounding(({ model }) => {
    const { layer, plate } = model.sounding();
    return !layer.body && plate.solver === 'mindlin';
  });

/** The selected modes, ready for `modeName`. */
export function useNamedModes(): LayerModes {
  const found = useModes();
  const numbered = useIsNumbered();
  return useMemo(() => {
    if (!numbered) return found;
    return { ...found, modes: found.modes.map((mode, rank) => ({ ...mode, orders: [rank + 1] })) };
  }, [found, numbered]);
}
