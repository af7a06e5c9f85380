// What befalls an exhibit, and how its sound is measured then. The tests and the soak test share these.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Computer } from './computer';
import type { Exhibit } from './exhibit';
import { waitFor } from './processes';

/** The seconds after a fault within which the table must sound again. */
export const MOST_RECOVERY = 30;
/** The seconds for which a stream that the sound server moves may be heard before the page closes it. */
export const MOST_LEAK = 0.5;
/** The limiter's ceiling of −1 dBFS at the master level of −3 dB, with room for rounding. */
export const MOST_PEAK = 0.64;

/** The measuring goes on well past the target, so that a miss has a figure. */
const WAIT_SECONDS = 90;

export interface Outcome {
  /** From the fault, or from the card's return, until the table's noise comes out of the card. */
  seconds: number;
  peak: number;
  /** The seconds of sound from the laptop's speakers while the card was away. */
  leak?: number;
}

const since = (start: number) => (performance.now() - start) / 1000;

/** Waits until noise at the card's input makes the plate ring at its output, then until it is quiet. */
export async function hearTable(computer: Computer, start = performance.now()): Promise<Outcome> {
  const heard = computer.listenTo('card_out');
  const stopNoise = computer.makeNoise('table');
  try {
    await waitFor('sound from the card', () => heard.sounding >= 0.3, WAIT_SECONDS);
    const seconds = since(start);
    await stopNoise();
    await waitFor('the plate to ring out', () => heard.quietFor >= 0.5);
    return { seconds, peak: heard.peak };
  } finally {
    await Promise.all([stopNoise(), heard.stop()]);
  }
}

/** A frozen page's audio thread plays on, so only sound from a new browser counts. */
const browserFault = (cause: (exhibit: Exhibit) => unknown) => async (exhibit: Exhibit) => {
  const [start, before] = [performance.now(), exhibit.restarts()];
  await cause(exhibit);
  await waitFor('a new browser', () => exhibit.restarts() > before, WAIT_SECONDS);
  return hearTable(exhibit.computer, start);
};

/** Unplugs the card in a loud room, and plugs it in again once `meanwhile` has ended. */
export async function unplugCard(
  computer: Computer,
  meanwhile: () => Promise<unknown>,
): Promise<Outcome> {
  const speakers = computer.listenTo('laptop_out');
  const stopNoise = computer.makeNoise('room');
  try {
    await waitFor('the recording', () => speakers.seconds >= 0.5);
    await computer.unplug();
    await meanwhile();
    // An input that has gone is tried again after 1.5 s, which must not open another.
    const until = speakers.seconds + 3;
    await waitFor('the recording', () => speakers.seconds >= until);
    await stopNoise();
    const start = performance.now();
    await computer.plugIn();
    return { ...(await hearTable(computer, start)), leak: speakers.sounding };
  } finally {
    await Promise.all([stopNoise(), speakers.stop()]);
  }
}

export const saysCardHasGone = ({ trouble }: Exhibit) =>
  waitFor('the page to say why it is silent', async () =>
    /^The table is silent\. “Table card output” has gone/.test(String(await trouble())),
  );

export const MISHAPS = {
  'crashed tab': browserFault(({ signal }) => signal('tabs', 'SIGKILL')),
  'frozen tab': browserFault(({ evaluate }) => evaluate('setTimeout(() => { for (;;); })')),
  'crashed browser': browserFault(({ signal }) => signal('browser', 'SIGKILL')),
  'sound server restart': browserFault(async ({ computer }) => {
    await computer.stop();
    await computer.start();
  }),
  'unplugged card': (exhibit: Exhibit) =>
    unplugCard(exhibit.computer, () => saysCardHasGone(exhibit)),
  'dead pair': async ({ computer }: Exhibit) => {
    const start = performance.now();
    await computer.deadenPair();
    return hearTable(computer, start);
  },
} satisfies Record<string, (exhibit: Exhibit) => Promise<Outcome>>;

/** Leaves the table alone. Says whether its output stayed silent, and stayed the same open stream. */
export async function leaveAlone({ computer }: Exhibit, seconds: number) {
  const before = await computer.browserStreams('sink-inputs');
  const heard = computer.listenTo('card_out');
  await sleep(1000 * seconds);
  await heard.stop();
  const after = await computer.browserStreams('sink-inputs');
  // A browser that has just started may have had spare streams, which it closes after a few seconds.
  const kept = after.length > 0 && after.every((stream) => before.includes(stream));
  return { kept, peak: heard.peak };
}
