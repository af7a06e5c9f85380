// Small tools for things that start, wait and stop.

/** Ends whatever the function that returned it has started. */
export type Stop = () => void;

export const stopAll =
  (...stops: Stop[]): Stop =>
  () =>
    stops.forEach((stop) => stop());

export const sleep = (milliseconds: number) =>
  new Promise<void>((wake) => setTimeout(wake, milliseconds));

/** Resolves once `done` is true, and rejects with whatever it throws. */
export async function until(done: () => unknown, milliseconds = 10): Promise<void> {
  while (!done()) await sleep(milliseconds);
}

export function every(milliseconds: number, job: () => void): Stop {
  const timer = setInterval(job, milliseconds);
  return () => clearInterval(timer);
}

/** `addEventListener`, with a `Stop` in return. */
export function onEvent<E extends Event>(
  target: EventTarget | undefined,
  type: string,
  listener: (event: E) => void,
  capture = false,
): Stop {
  target?.addEventListener(type, listener as EventListener, capture);
  return () => target?.removeEventListener(type, listener as EventListener, capture);
}

const LOOKS_A_SECOND = 2;

/**
 * Calls `onDead` each time that `isAlive` has been false for `seconds`. It counts its own looks and
 * not the clock, so the time that a page was frozen or asleep does not count.
 */
export function watchdog(isAlive: () => boolean, seconds: number, onDead: () => void): Stop {
  let misses = 0;
  return every(1000 / LOOKS_A_SECOND, () => {
    misses = isAlive() ? 0 : misses + 1;
    if (misses < seconds * LOOKS_A_SECOND) return;
    misses = 0;
    onDead();
  });
}

/** Runs `make` at the first call, and gives that result ever after. */
export function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

/** Settles as `work` does, unless `signal` aborts first. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) reject(signal.reason);
    work.then(resolve, reject).finally(onEvent(signal, 'abort', () => reject(signal?.reason)));
  });
}
