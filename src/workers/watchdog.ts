// Notices what has stopped without a word.

const LOOKS_A_SECOND = 2;

/**
 * Calls `onDead` each time that `isAlive` has been false for `seconds`. It counts looks and not time, so a
 * page that was frozen or asleep blames nobody. Returns a function that ends the watch.
 */
export function watchdog(isAlive: () => boolean, seconds: number, onDead: () => void): () => void {
  let misses = 0;
  const timer = setInterval(() => {
    misses = isAlive() ? 0 : misses + 1;
    if (misses < seconds * LOOKS_A_SECOND) return;
    misses = 0;
    onDead();
  }, 1000 / LOOKS_A_SECOND);
  return () => clearInterval(timer);
}
