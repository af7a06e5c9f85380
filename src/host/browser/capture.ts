// Microphones and line inputs.

import { errorMessage, InputError } from '../../formats/errors';
import type { InputDevice } from '../../rig/rig';
import type { Stop } from '../../runtime/timers';
import { DEFAULT_INPUT, findDevice } from '../format';
import type { InputStatus } from '../host';

/** Empty until the user has allowed the microphone once. */
export async function listInputDevices(): Promise<InputDevice[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices
    .filter(({ kind, deviceId }) => kind === 'audioinput' && deviceId !== '')
    .map(({ deviceId, label }) => ({ id: deviceId, label }));
}

function explain(error: unknown, device: InputDevice): string {
  switch (error instanceof Error ? error.name : '') {
    case 'NotAllowedError':
      return 'The microphone is blocked. Allow it in the site settings, left of the address, then try again.';
    case 'NotFoundError':
    case 'OverconstrainedError':
      return device.id === DEFAULT_INPUT.id
        ? 'No microphone was found. Plug one in, or drop an audio file on the page.'
        : `“${device.label}” is not connected. Plug it in, or choose another input.`;
    case 'NotReadableError':
      return `“${device.label}” could not be opened. Close other programs that use it, then try again.`;
    default:
      return `“${device.label}” could not be opened (${errorMessage(error)}). Choose another input.`;
  }
}

function openUnprocessed(id?: string): Promise<MediaStream> {
  return navigator.mediaDevices.getUserMedia({
    audio: {
      // Never fall back to another microphone: one near the loudspeakers could howl.
      deviceId: id === undefined ? undefined : { exact: id },
      channelCount: { ideal: 2 },
      echoCancellation: false,
      noiseSuppression: false,
      autoGainControl: false,
    },
  });
}

/**
 * With no id, Chromium opens the microphone that it ranks first, so the system's must be asked for by
 * its id. Other browsers do not have that id, and open the system's when none is given.
 */
const openDefault = () =>
  openUnprocessed(DEFAULT_INPUT.id).catch((error: Error) => {
    if (error.name !== 'OverconstrainedError') throw error;
    return openUnprocessed();
  });

/** Opens a device with no voice processing. Throws an InputError that says what to do. */
export async function capture(device: InputDevice): Promise<MediaStream> {
  try {
    const { id } = findDevice(await listInputDevices(), device) ?? device;
    return await (id === DEFAULT_INPUT.id ? openDefault() : openUnprocessed(id));
  } catch (error) {
    throw new InputError(explain(error, device), { cause: error });
  }
}

/** Whether `capture` failed for want of permission. Asking again unbidden would be a nuisance. */
const wasRefused = (error: unknown): boolean =>
  error instanceof Error && error.cause instanceof Error && error.cause.name === 'NotAllowedError';

const RETRY_MILLISECONDS = 1500;

/** Each device that is missing is tried again by itself, so that the others play on undisturbed. */
export function listen(
  node: AudioNode,
  devices: InputDevice[],
  onStatus: (status: InputStatus) => void,
): Stop {
  /** By stream: ends its capture, or its wait for the next try. */
  const closers: (() => void)[] = [];
  const problems: (string | undefined)[] = [];
  const channels: InputStatus['channels'] = {};
  let closed = false;

  function report(input: number, count: number, problem?: string): void {
    problems[input] = problem;
    channels[input] = count;
    onStatus({ channels: { ...channels }, problem: problems.find(Boolean) });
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
    const source = (node.context as AudioContext).createMediaStreamSource(stream);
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
  }

  devices.forEach((_, input) => void open(input));
  return () => {
    closed = true;
    closers.forEach((close) => close());
  };
}
