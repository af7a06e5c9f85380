// Silences the table while its sound card is away, so that no loop closes through other devices.

import { get, set } from 'idb-keyval';
import { every, stateOf, stopAll, watch, type Core, type Stop } from '../../core';
import type { Notice } from '../../core/notices';
import { DEFAULT_INPUT, findDevice, isPlain } from '../../host/format';
import type { SoundDevices } from '../../host/soundDevices';
import type { InputDevice } from '../../rig/rig';
import { unprovenGain } from '../../rig/safeGain';
import { judge, type Reliances, type Verdict } from './verdict';
import { createWatchLine } from './watchLine';

const TOPIC = 'sound card';
const KEY = 'sound devices';
/** On Linux, Chromium may not notice that a device has gone until it is asked for the list. */
const POLL_MILLISECONDS = 500;
const NOTHING: Reliances = { inputs: [] };
const ALL_WELL: Verdict = { reliances: NOTHING, withheld: [] };

const NEW_SERVER: Notice = {
  topic: 'sound server',
  kind: 'error',
  text: 'The sound server has started anew, and Chromium does not find it by itself. If there is no sound, quit the browser and open it again.',
};

/** A table's devices are stored, because it may next be started with its card unplugged. */
interface Memory {
  /** The choice of devices that this holds for. */
  choice: string;
  reliances: Reliances;
}

export function createCardGuard(core: Core) {
  const { audio, input, rig, notices } = core;
  const line = stateOf(core, createWatchLine);
  const report = () => line.getState().report;
  const isSystem = () => rig.current().soundCard === 'system';
  const isFixed = () => isSystem() && (!isPlain(rig.current()) || report()?.kiosk === true);
  const isNeeded = () => isFixed() || input.wantedDevices().length > 0;
  const choice = () => JSON.stringify([isSystem(), isPlain(rig.current()), input.wantedDevices()]);

  let memory: Memory | undefined;
  let stored: Memory | undefined;
  let verdict = ALL_WELL;
  let shown: string | undefined;
  /** The browser's own list, for when no sound server reports. */
  let listed: SoundDevices | undefined;
  let phase: 'idle' | 'preparing' | 'guarding' = 'idle';

  function remember(reliances: Reliances): void {
    memory = { choice: choice(), reliances };
    if (!isFixed() || JSON.stringify(memory) === JSON.stringify(stored)) return;
    stored = memory;
    set(KEY, memory).catch(() => undefined); // Saving reports a broken database itself.
  }

  /** With an input open, other devices make a loop that nothing is known of. */
  function acceptDevices(): void {
    const ceiling = input.wantedDevices().length > 0 ? unprovenGain(rig.current()) : Infinity;
    rig.edit((draft) => {
      draft.inputGain = Math.min(draft.inputGain, ceiling);
      // The rig may still name the same device, such as "Default".
      if (draft.calibration) draft.calibration.source = 'a device that has gone';
    });
    remember(NOTHING);
    check();
  }

  function tell(text: string | undefined): void {
    if (text === shown) return;
    shown = text;
    if (text === undefined) return notices.dismiss(TOPIC);
    const { inputs, output } = verdict.reliances;
    const hasChoice = !report()?.stopped && [output, ...inputs].some((one) => one?.loss);
    const actions = hasChoice ? { 'Use the devices that are there': acceptDevices } : undefined;
    notices.notify({ topic: TOPIC, kind: 'error', pinned: true, text, actions });
  }

  /** A kiosk that has never seen its card knows it only by the rig's inputs. */
  function neverSeen({ inputs }: SoundDevices): string | undefined {
    const wanted = input.wantedDevices();
    const isThere = ({ id, label }: InputDevice) =>
      id === DEFAULT_INPUT.id ||
      inputs.present.includes(label) ||
      findDevice(input.getState().available, { id, label });
    if (!report()?.kiosk || wanted.length === 0 || wanted.some(isThere)) return undefined;
    return `“${wanted[0].label}” is not connected. Plug the sound card in.`;
  }

  function decide(): Verdict {
    const devices = report()?.devices ?? listed;
    if (!devices || !isNeeded()) return ALL_WELL;
    const { available } = input.getState();
    const wanted = input.wantedDevices().map((device) => findDevice(available, device) ?? device);
    const known = memory ?? (isFixed() ? stored : undefined);
    const before = known?.choice === choice() ? known.reliances : NOTHING;
    const next = judge(devices, wanted, before, { fixed: isFixed() });
    const absent = next.silence ? undefined : neverSeen(devices);
    if (absent) return { ...next, silence: absent };
    remember(next.reliances);
    return next;
  }

  function check(): void {
    if (phase !== 'guarding' || !line.getState().asked) return;
    verdict = decide();
    audio.host()?.withholdInputs(verdict.withheld);
    audio.setHeld(verdict.silence !== undefined);
    const { silence, withheld } = verdict;
    const cause = report()?.stopped ? 'The sound server has stopped.' : silence;
    // An input's own section says that it has gone. Only "Default" has another device to offer.
    const closed = withheld.find(
      (why, n) => why && input.wantedDevices()[n].id === DEFAULT_INPUT.id,
    );
    tell(silence ? `The table is silent. ${cause}` : closed && `The input is closed. ${closed}`);
  }

  async function list(): Promise<void> {
    if (isNeeded() && !report()?.devices)
      listed = await audio.system.soundDevices().catch(() => undefined);
    check();
  }

  /** Sound servers move a stream that is on the default input along with it, even one opened by name. */
  function reopenIfMoved(now?: string, before?: string): void {
    const moved = verdict.reliances.inputs.some(({ devices }) => devices.at(-1) === before);
    if (before !== undefined && now !== before && moved) input.retry();
  }

  /** Whether the guard never got ready, or the browser cannot open an input that the sound server has. */
  function isStuck(): boolean {
    const inputs = report()?.devices?.inputs;
    const isDeaf = ({ id, label }: InputDevice, stream: number) =>
      (id === DEFAULT_INPUT.id ? inputs?.default : inputs?.present.includes(label)) &&
      !verdict.withheld[stream] &&
      !input.getState().channels[stream];
    const running = audio.runningHost() !== undefined;
    return phase === 'preparing' || (running && input.wantedDevices().some(isDeaf));
  }

  function start(): Stop {
    phase = 'preparing';
    // The first sound waits until the devices are known.
    audio.setHeld(isNeeded());
    const recall = async () => (stored = await get<Memory>(KEY));
    void Promise.allSettled([recall(), list()]).then(() => {
      if (phase === 'preparing') phase = 'guarding';
      check();
    });

    return stopAll(
      line.subscribe(({ report: now }, { report: before }) => {
        // The kiosk starts a new browser by itself.
        if (now && before && !now.kiosk && now.starts > before.starts) notices.notify(NEW_SERVER);
        reopenIfMoved(now?.devices?.inputs.default, before?.devices?.inputs.default);
        check();
      }),
      watch([rig], choice, () => (check(), void list())),
      // The list of inputs is read again at each change of any device.
      watch([input], () => input.getState().available, list),
      every(POLL_MILLISECONDS, () => void list()),
      audio.withEachHost((host) => host.withholdInputs(verdict.withheld)),
      () => {
        phase = 'idle';
        tell(undefined);
      },
    );
  }

  return { start, isStuck, withheld: () => verdict.withheld };
}
