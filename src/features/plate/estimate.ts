// Whether the modes that are shown are only an estimate, because the solver has not answered yet.

import { useEffect, useState } from 'react';
import { useCore, useSounding, useStore } from '../../core';

/** During a drag, estimates and solutions take turns. The mark waits this long, so that it is steady. */
const LINGER_MILLISECONDS = 400;

/** `failure` is why the solution does not come, if that is known. */
export function useEstimate(): { marked: boolean; failure?: string } {
  const estimated = useSounding(({ model }) => model.modes().estimated === true);
  const failure = useStore(useCore().solver, (solver) => solver.failure);
  const refusal = useSounding(({ model }) => model.refusal());
  const [marked, setMarked] = useState(estimated);
  if (estimated && !marked) setMarked(true);
  useEffect(() => {
    if (estimated) return;
    const timer = setTimeout(setMarked, LINGER_MILLISECONDS, false);
    return () => clearTimeout(timer);
  }, [estimated]);
  return { marked, failure: estimated ? (refusal ?? failure) : undefined };
}
