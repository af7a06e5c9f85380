// What drives the plate besides the mallet: the rig's input devices, or an audio file in their place.

import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { capture, listInputDevices } from '../audio/capture';
import { decodeAudioFile } from '../audio/decode';
import { inputStreamCount, isPlain } from '../audio/format';
import type { AudioHost } from '../audio/host';
import { errorMessage } from '../formats/errors';
import { defaultRig, type InputDevice } from '../rig/rig';
import { startAudio, useAudio } from './audio';
import { editRig, useRig } from './rig';
import { watch } from './watch';

interface InputState {
  available: InputDevice[];
  /** The number of open devices. */
  live: number;
  /** By stream: the channels that its device gives. 0 if it failed, and missing while it opens. */
  channels: Partial<Record<number, number>>;
  /** What is wrong with a device, and what to do. */
  problem?: string;
  /** Counts up to open the devices again. */
  attempt: number;
  file?: { name: string; buffer: AudioBuffer };
  playing: boolean;
  loop: boolean;
}

export const useInput = create<InputState>(() => ({
  available: [],
  live: 0,
  channels: {},
  attempt: 0,
  playing: false,
  loop: false,
}));

export const retryInput = () => useInput.setState(({ attempt }) => ({ attempt: attempt + 1 }));

/** A new device may be far more sensitive than the last, so it never starts above the default gain. */
export function chooseInput(device?: InputDevice): void {
  editRig((rig) => {
    rig.inputDevices = device ? [device] : [];
    if (device) rig.inputGain = Math.min(rig.inputGain, defaultRig().inputGain);
  });
  useInput.setState({ file: undefined, playing: false });
  startAudio();
}

export async function playFile(file: File): Promise<void> {
  const buffer = await decodeAudioFile(file);
  // A table keeps its devices, which took some care to assign. The file then joins its first pair.
  if (isPlain(useRig.getState().rig)) editRig((rig) => (rig.inputDevices = []));
  useInput.setState({ file: { name: file.name, buffer }, playing: true });
  startAudio();
}

async function refreshDevices(): Promise<void> {
  useInput.setState({ available: await listInputDevices() });
}

/** Device n feeds stream n. The virtual table needs none. */
export function wantedDevices(): InputDevice[] {
  const { rig } = useRig.getState();
  return rig.soundCard === 'virtual' ? [] : rig.inputDevices.slice(0, inputStreamCount(rig));
}

const setChannels = (stream: number, count: number) =>
  useInput.setState(({ channels }) => ({ channels: { ...channels, [stream]: count } }));

function listen({ context, node }: AudioHost, devices: InputDevice[]): () => void {
  const closers: (() => void)[] = [];
  let closed = false;

  async function open(device: InputDevice, input: number): Promise<void> {
    const stream = await capture(device);
    const [track] = stream.getAudioTracks();
    if (closed) return track.stop();
    const source = context.createMediaStreamSource(stream);
    source.connect(node, 0, input);
    closers.push(() => (track.stop(), source.disconnect()));
    track.onended = () => {
      const problem = `“${device.label}” has gone. Plug it in again, or choose another input.`;
      useInput.setState(({ live }) => ({ problem, live: live - 1 }));
      setChannels(input, 0);
    };
    useInput.setState(({ live }) => ({ live: live + 1 }));
    setChannels(input, track.getSettings().channelCount ?? 2);
    await refreshDevices();
  }

  devices.forEach((device, input) =>
    open(device, input).catch((error: unknown) => {
      if (closed) return;
      useInput.setState({ problem: errorMessage(error) });
      setChannels(input, 0);
    }),
  );
  return () => {
    closed = true;
    closers.forEach((close) => close());
    useInput.setState({ live: 0, channels: {}, problem: undefined });
  };
}

function play({ context, node }: AudioHost, buffer: AudioBuffer): () => void {
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(node);
  source.onended = () => useInput.setState({ playing: false });
  source.start();
  const unwatch = watch(
    [useInput],
    () => useInput.getState().loop,
    (loop) => (source.loop = loop),
  );
  return () => {
    unwatch();
    source.onended = null;
    source.stop();
    source.disconnect();
  };
}

export function startInput(): void {
  const currentHost = () => useAudio.getState().host;
  watch(
    [useAudio, useRig, useInput],
    () => [currentHost(), JSON.stringify(wantedDevices()), useInput.getState().attempt] as const,
    ([host]) => host && listen(host, wantedDevices()),
    shallow,
  );
  watch(
    [useAudio, useInput],
    () => [currentHost(), useInput.getState().playing && useInput.getState().file] as const,
    ([host, file]) => host && file && play(host, file.buffer),
    shallow,
  );
  navigator.mediaDevices?.addEventListener('devicechange', () => {
    void refreshDevices();
    if (useInput.getState().problem) retryInput();
  });
  void refreshDevices();
}
