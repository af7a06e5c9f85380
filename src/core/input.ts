// What drives the plate besides the mallet: the rig's input devices, or an audio file in their place.

import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import { capture, listInputDevices, wasRefused } from '../host/browser/capture';
import { decodeAudioFile } from '../host/browser/decode';
import { inputStreamCount, isPlain } from '../host/format';
import type { AudioHost } from '../host/browser/browserHost';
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

const RETRY_MILLISECONDS = 1500;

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

/** Each device that is missing is tried again by itself, so that the others play on undisturbed. */
function listen({ context, node }: AudioHost, devices: InputDevice[]): () => void {
  /** By stream: ends its capture, or its wait for the next try. */
  const closers: (() => void)[] = [];
  const problems: (string | undefined)[] = [];
  let closed = false;

  function report(input: number, count: number, problem?: string): void {
    problems[input] = problem;
    const channels = { ...useInput.getState().channels, [input]: count };
    const live = Object.values(channels).filter(Boolean).length;
    useInput.setState({ channels, live, problem: problems.find(Boolean) });
  }

  function retryLater(input: number): void {
    const timer = setTimeout(() => void open(input), RETRY_MILLISECONDS);
    closers[input] = () => clearTimeout(timer);
  }

  async function open(input: number): Promise<void> {
    try {
      connect(await capture(devices[input]), input);
    } catch (error) {
      if (closed) return;
      report(input, 0, problems[input] ?? errorMessage(error));
      if (!wasRefused(error)) retryLater(input);
    }
  }

  function connect(stream: MediaStream, input: number): void {
    const [track] = stream.getAudioTracks();
    if (closed) return track.stop();
    const source = context.createMediaStreamSource(stream);
    source.connect(node, 0, input);
    closers[input] = () => (track.stop(), source.disconnect());
    track.onended = () => {
      if (closed) return;
      closers[input]();
      const { label } = devices[input];
      report(input, 0, `“${label}” has gone. Plug it in again, or choose another input.`);
      retryLater(input);
    };
    report(input, track.getSettings().channelCount ?? 2);
    void refreshDevices();
  }

  devices.forEach((_, input) => void open(input));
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
  navigator.mediaDevices?.addEventListener('devicechange', () => void refreshDevices());
  void refreshDevices();
}
