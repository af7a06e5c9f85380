// Microphones and line inputs.

import { errorMessage, InputError } from '../../formats/errors';
import type { InputDevice } from '../../rig/rig';
import type { Stop } from '../../runtime/timers';
import { DEFAULT_INPUT, findDevice } from '../format';
import type { InputStatus, LiveHost } from '../host';
import { listInputDevices } from './devices';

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

/** Feeds one device into the node. It is tried again by itself, so that the others play on undisturbed. */
function feed(
  node: AudioNode,
  input: number,
  device: InputDevice,
  report: (channels: number, problem?: string) => void,
): Stop {
  /** Ends the capture, or the wait for the next try. */
  let end = (): void => undefined;
  let problem: string | undefined;
  let closed = false;

  function fail(why: string, retry: boolean): void {
    report(0, (problem ??= why));
    if (!retry) return;
    const timer = setTimeout(open, RETRY_MILLISECONDS);
    end = () => clearTimeout(timer);
  }

  function connect(stream: MediaStream): void {
    const [track] = stream.getAudioTracks();
    if (closed) return track.stop();
    const source = (node.context as AudioContext).createMediaStreamSource(stream);
    source.connect(node, 0, input);
    end = () => (source.disconnect(), track.stop());
    track.onended = () => {
      if (closed) return;
      end();
      fail(`“${device.label}” has gone. Plug it in again, or choose another input.`, true);
    };
    problem = undefined;
    report(track.getSettings().channelCount ?? 2);
  }

  function open(): void {
    capture(device)
      .then(connect)
      .catch((error: unknown) => closed || fail(errorMessage(error), !wasRefused(error)));
  }

  open();
  return () => {
    closed = true;
    end();
  };
}

export function createInputs(node: AudioNode): Pick<LiveHost, 'listen' | 'withholdInputs'> {
  let withheld: (string | undefined)[] = [];
  const followers = new Set<() => void>();

  function listen(devices: InputDevice[], onStatus: (status: InputStatus) => void): Stop {
    const problems: (string | undefined)[] = [];
    const channels: InputStatus['channels'] = {};
    const feeds: (Stop | undefined)[] = [];

    function follow(): void {
      devices.forEach((device, input) => {
        const report = (count: number, problem?: string) => {
          [channels[input], problems[input]] = [count, problem];
          onStatus({ channels: { ...channels }, problem: problems.find(Boolean) });
        };
        const reason = withheld[input];
        if (reason === undefined) return void (feeds[input] ??= feed(node, input, device, report));
        feeds[input]?.();
        feeds[input] = undefined;
        if (problems[input] !== reason) report(0, reason);
      });
    }

    follow();
    followers.add(follow);
    return () => {
      followers.delete(follow);
      feeds.forEach((stop) => stop?.());
    };
  }

  return {
    listen,
    withholdInputs(reasons) {
      withheld = reasons;
      followers.forEach((follow) => follow());
    },
  };
}
