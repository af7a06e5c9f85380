import { limiting } from '../dsp/limiter';

/** Motion above this level is taken away, or the limiter would hold a fault at full level for long. */
const OVERLOAD: f32 = 4;

let overloaded = false;

/** What a voice's motion must be multiplied by, after a block with this peak. */
export function overloadScale(height: f32): f32 {
  if (height <= OVERLOAD || !limiting) return 1;
  overloaded = true;
  return OVERLOAD / height;
}

/** Whether any voice has been overloaded since this was last asked. */
export function takeOverload(): bool {
  const was = overloaded;
  overloaded = false;
  return was;
}
