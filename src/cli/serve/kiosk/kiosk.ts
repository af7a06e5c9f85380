// Keeps the kiosk's browser showing the app and sounding. Most cures are a new browser, because an old one
// neither reloads a crashed tab nor finds a restarted sound server.

import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../formats/errors';
import { warn, type Context } from '../../context';
import type { WatchServer } from '../watch/watchServer';
import { launchBrowser } from './browser';
import { followPage } from './heartbeat';
import { watchInputs, type InputWatch } from './inputWatch';
import { PageHealth } from './pageHealth';

/** The seconds to wait before each of a run of restarts, so that a lasting fault makes no wild loop. */
const PAUSES = [0, 1, 1, 2, 4, 8, 15, 30, 60];
/** A page that has lived for this many seconds ends such a run. */
export const STEADY_SECONDS = 20;
/** The seconds that the page has to load: while the computer may still be starting, and later. */
const LOADING = { first: 60, later: 20 };

/**
 * `trouble` resolves with the reason for a new browser. If the last was mute and this one has never
 * sounded, a further one would not help either.
 */
function awaitTrouble(
  watch: WatchServer,
  health: PageHealth,
  inputs: InputWatch,
  muteBefore: boolean,
) {
  const { sound } = watch;
  const { starts } = sound;
  const onRemoval = () => health.deviceGone();
  let stopFollowing: () => void;
  const trouble = new Promise<string>((resolve) => {
    const onTick = () => {
      const fault = health.tick();
      if (fault) resolve(fault);
      else if (sound.server && sound.starts > starts) resolve('The sound server has started anew.');
      else if (health.isMute && (health.hasSounded || !muteBefore))
        resolve('The sound has stopped.');
    };
    stopFollowing = followPage(watch, health, inputs, { onTick, newBrowser: resolve });
  });
  sound.on('removal', onRemoval);
  return { trouble, stop: () => (stopFollowing(), sound.off('removal', onRemoval)) };
}

/**
 * Shows the app until `stop`, or until someone closes the browser. Rejects if the browser fails before it
 * has ever shown the page, for then it is set up wrongly.
 */
export async function runKiosk(
  path: string,
  url: string,
  watch: WatchServer,
  stop: Promise<unknown>,
  context: Context,
): Promise<void> {
  if (process.platform === 'linux' && !watch.sound.hasPactl) {
    warn(
      context,
      'Without pactl (package pulseaudio-utils), the kiosk cannot watch the sound server.',
    );
  }
  const STOPPED = Symbol('stopped');
  const unlessStopped = <T>(...events: Promise<T>[]) =>
    Promise.race([stop.then((): typeof STOPPED => STOPPED), ...events]);
  let [restarts, misses, everShown] = [0, 0, false];
  let muteBefore = false;
  const inputs = watchInputs(watch.sound, context);

  try {
    while ((await unlessStopped(watch.ready())) !== STOPPED) {
      const health = new PageHealth(everShown ? LOADING.later * (1 + misses) : LOADING.first);
      const browser = launchBrowser(path, url, context.env);
      const page = awaitTrouble(watch, health, inputs, muteBefore);
      const ended = browser.ended.then((failure) => ({ failure, exited: true }));
      const troubled = page.trouble.then((failure) => ({ failure, exited: false }));
      const outcome = await unlessStopped(ended, troubled);
      page.stop();
      if (outcome !== STOPPED && outcome.failure === undefined) {
        browser.release();
        return context.out(`The kiosk has closed. The app is still at ${url}\n`);
      }
      await browser.close();
      if (outcome === STOPPED) return;
      everShown ||= health.beats > 0;
      if (outcome.exited && !everShown) throw new InputError(String(outcome.failure));

      muteBefore = health.isMute;
      misses = health.beats > 0 ? 0 : Math.min(misses + 1, PAUSES.length);
      if (health.beats >= STEADY_SECONDS) restarts = 0;
      const pause = PAUSES[Math.min(restarts++, PAUSES.length - 1)];
      warn(
        context,
        `${outcome.failure} Starting the browser again${pause > 1 ? ` in ${pause} s` : ''}.`,
      );
      await unlessStopped(sleep(1000 * pause, undefined, { ref: false }));
    }
  } finally {
    inputs.stop();
  }
}
