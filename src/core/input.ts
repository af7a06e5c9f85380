// What drives the plate besides the mallet: the rig's input devices, or an audio file in their place.

import type { Wav } from '../formats/wav';
import { inputStreamCount, isPlain, JACK_INPUT } from '../host/format';
import type { InputStatus, LiveHost } from '../host/host';
import { inputShortage, outputShortage, portShortage } from '../host/shortage';
import { defaultRig, type InputDevice } from '../rig/rig';
import { stopAll, type Stop } from '../runtime/timers';
import type { AudioOutput } from './audio';
import type { NoticeBoard } from './notices';
import type { RigEditor } from './rig';
import { createEvent, storeOf, watch, watchField } from './store';
import { readBytes } from './transfer';

const MAX_AUDIO_BYTES = 256 * 2 ** 20;

interface InputState extends InputStatus {
  available: InputDevice[];
  /** The number of open devices. */
  live: number;
  file?: { name: string; sound: Wav };
  playing: boolean;
  loop: boolean;
}

/** A file feeds one pair of inputs. Says what that leaves out, and keeps its channels from cancelling. */
async function fitToPair(channels: Float32Array[]): Promise<string[]> {
  const { alignPolarities } = await import('../formats/audio/polarity');
  // Browsers fold quadraphonic and 5.1 sound into a pair, and drop the further channels of any other.
  if ([1, 2, 4, 6].includes(channels.length)) return alignPolarities(channels);
  const dropped = `Only the first 2 of its ${channels.length} channels are played.`;
  return [dropped, ...alignPolarities(channels.slice(0, 2))];
}

export type LiveInput = ReturnType<typeof createInput>;

export function createInput(audio: AudioOutput, rig: RigEditor, notices: NoticeBoard) {
  const store = storeOf<InputState>({
    available: [],
    live: 0,
    channels: {},
    playing: false,
    loop: false,
  });
  const { getState, setState } = store;
  const retries = createEvent();

  /** Device n feeds stream n. The virtual table needs none. */
  function wantedDevices(): InputDevice[] {
    const now = rig.current();
    const streams = now.soundCard === 'virtual' ? 0 : inputStreamCount(now);
    if (!audio.system.hasPorts) return now.inputDevices.slice(0, streams);
    // Ports need no choosing. As in a browser, a file takes a laptop's microphone's place.
    return getState().playing && isPlain(now) ? [] : Array<InputDevice>(streams).fill(JACK_INPUT);
  }

  /** Whether a file is playing, and no input is live beside it. */
  const isFileAlone = () => getState().playing && wantedDevices().length === 0;

  /** With `ask`, the browser may ask the user for the microphone. Nothing is played. */
  async function findDevices(options?: { ask: boolean }): Promise<void> {
    setState({ available: await audio.system.inputDevices(options) });
  }

  /** A new device may be far more sensitive than the last, so it never starts above the default gain. */
  function choose(device?: InputDevice): void {
    rig.edit((draft) => {
      draft.inputDevices = device ? [device] : [];
      if (device) draft.inputGain = Math.min(draft.inputGain, defaultRig().inputGain);
    });
    setState({ file: undefined, playing: false });
    audio.start();
  }

  const decode = async (file: File) => audio.system.decode(await readBytes(file, MAX_AUDIO_BYTES));

  async function playFile(file: File): Promise<void> {
    const sound = await decode(file);
    const remarks = [...(sound.remarks ?? []), ...(await fitToPair(sound.channels))];
    const text = `“${file.name}”: ${remarks.join(' ')}`;
    if (remarks.length > 0) notices.notify({ topic: 'file', kind: 'info', stays: true, text });
    // A table keeps its devices, which took some care to assign. The file then joins its first pair.
    if (isPlain(rig.current())) rig.edit((draft) => (draft.inputDevices = []));
    setState({ file: { name: file.name, sound }, playing: true });
    audio.start();
  }

  /** One sentence or two for each shortage. Those of the outputs are known once the sound has started. */
  function channelProblems(): string[] {
    const host = audio.host();
    const jack = host?.jack();
    if (audio.system.hasPorts) return jack ? portShortage(rig.current(), jack) : [];
    return [
      ...outputShortage(rig.current(), host?.outputsOffered ?? Infinity),
      ...inputShortage(rig.current(), getState().channels),
    ];
  }

  function showStatus({ channels, problem }: InputStatus): void {
    const live = Object.values(channels).filter(Boolean).length;
    if (live > getState().live) void findDevices(); // They have names once one is open.
    setState({ channels, problem, live });
  }

  function feed(host: LiveHost): Stop {
    let attempt = 0;
    const listen = () =>
      stopAll(host.listen(wantedDevices(), showStatus), () => showStatus({ channels: {} }));
    const play = (sound: Wav) =>
      stopAll(
        host.playFile(sound, () => setState({ playing: false })),
        watchField(store, 'loop', (loop) => host.setFileLoop(loop)),
      );
    return stopAll(
      retries.subscribe(() => attempt++),
      watch([rig, store, retries], () => JSON.stringify([wantedDevices(), attempt]), listen),
      watch(
        [store],
        () => getState().playing && getState().file,
        (file) => file && play(file.sound),
      ),
    );
  }

  function start(): Stop {
    void findDevices();
    return stopAll(
      audio.withEachHost(feed),
      audio.system.onDevicesChange(() => void findDevices()),
    );
  }

  return {
    ...store,
    start,
    wantedDevices,
    isFileAlone,
    findDevices,
    choose,
    decode,
    playFile,
    channelProblems,
    retry: () => retries.emit(),
  };
}
