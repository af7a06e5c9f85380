// Opens a host, and opens another when it fails or no longer suits the rig.

import { errorMessage } from '../formats/errors';
import { formatOf, satisfies } from '../host/format';
import type { AudioSystem, LiveHost } from '../host/host';
import { HostTrouble } from '../host/trouble';
import type { Problem } from '../plate/solutions';
import type { Adapted } from '../rig/adapted';
import type { EngineLoan } from './loan';
import type { NoticeBoard } from './notices';
import type { RigEditor } from './rig';
import type { SceneEditor } from './scene';
import { createEvent, storeOf, watch } from './store';
import type { Tab } from './tabs';

const RESTART_MILLISECONDS = 1000;

interface AudioState {
  host?: LiveHost;
  /** False while the browser holds the sound back. */
  running: boolean;
  /** The sound must not start, because the table's sound card is away. */
  held: boolean;
}

export type AudioOutput = ReturnType<typeof createAudio>;

export function createAudio(
  system: AudioSystem,
  scene: SceneEditor,
  rig: RigEditor,
  loan: EngineLoan,
  tab: Tab,
  notices: NoticeBoard,
) {
  const store = storeOf<AudioState>({ running: false, held: false });
  const isHeld = () => store.getState().held;
  const unsolved = createEvent<[Problem]>();
  const adapted = createEvent<[Adapted]>();
  let opening = false;
  /** Whether the sound has been asked for, and so is to start when it is no longer held. */
  let wanted = false;

  const wantedFormat = () => formatOf(rig.current(), loan.borrower() !== undefined);
  const suits = (host: LiveHost) => satisfies(host.format, wantedFormat());
  const show = (host?: LiveHost) => store.setState({ host, running: host?.isRunning() ?? false });
  const host = () => store.getState().host;
  const runningHost = () => (store.getState().running ? host() : undefined);

  function close(): void {
    host()?.close();
    show(undefined);
  }

  function onFault(why: unknown): void {
    close();
    if (isHeld()) return;
    const text =
      why instanceof HostTrouble
        ? why.text
        : `The sound has stopped: ${errorMessage(why)}. Trying again. If this stays, check the sound card, and that “altar” is running.`;
    notices.notify({ topic: 'audio', kind: 'error', text });
    setTimeout(start, RESTART_MILLISECONDS);
  }

  async function open(): Promise<void> {
    const events = {
      onFault,
      onChange: () => show(host()),
      onUnsolved: unsolved.emit,
      onAdapted: adapted.emit,
    };
    const openHost = () => system.open(scene.current(), wantedFormat(), events);
    opening = true;
    try {
      let opened = await openHost();
      // The rig may have changed meanwhile.
      for (; !suits(opened); opened = await openHost()) opened.close();
      if (isHeld() || tab.isWaiting()) return opened.close();
      show(opened);
      notices.dismiss('audio');
    } catch (error) {
      onFault(error);
    } finally {
      opening = false;
    }
  }

  /** Safe to call at any time. Browsers allow the first start only after a click or a key. */
  function start(): void {
    wanted = true;
    if (runningHost() || opening || isHeld() || tab.isWaiting() || system.missingSupport()) return;
    if (host()) host()?.resume();
    else void open();
  }

  /** While the sound is held, no host is open. The caller tells the user why. */
  function setHeld(held: boolean): void {
    if (held === isHeld()) return;
    store.setState({ held });
    if (held) {
      close();
      if (!system.missingSupport()) notices.dismiss('audio');
    } else if (wanted) start();
  }

  function isOutdated(): boolean {
    const current = host();
    return current !== undefined && !suits(current);
  }
  watch([rig, loan, store], isOutdated, (outdated) => outdated && (close(), start()));
  watch([tab], tab.isWaiting, (waiting) => waiting && close());

  return {
    ...store,
    system,
    start,
    close,
    setHeld,
    /** Whether the sound should run, and does not. */
    isFailing: () => wanted && !isHeld() && !tab.isWaiting() && !runningHost(),
    host,
    runningHost,
    /** The host, if it runs and has the format that is wanted now. */
    readyHost: () => (isOutdated() ? undefined : runningHost()),
    /** Tells of each plate that the performer has only an estimate for. */
    onUnsolved: unsolved.subscribe,
    onAdapted: adapted.subscribe,
    /** Runs `job` for each host, and stops it when that host goes. */
    withEachHost: (job: (host: LiveHost) => unknown) =>
      watch([store], host, (one) => one && job(one)),
  };
}
