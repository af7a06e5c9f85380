// Microphones and line inputs.

import { errorMessage, InputError } from '../../formats/errors';
import type { InputDevice } from '../../rig/rig';

/** Stands for whatever the system offers. */
export const DEFAULT_INPUT: InputDevice = { id: 'default', label: 'Default microphone' };

/** Empty until the user has allowed the microphone once. */
export async function listInputDevices(): Promise<InputDevice[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices
    .filter(({ kind, deviceId }) => kind === 'audioinput' && deviceId !== '')
    .map(({ deviceId, label }) => ({ id: deviceId, label }));
}

export const findDevice = (devices: InputDevice[], wanted: InputDevice) =>
  devices.find(({ id }) => id === wanted.id) ?? devices.find(({ label }) => label === wanted.label);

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

/** Opens a device with no voice processing. Throws an InputError that says what to do. */
export async function capture(device: InputDevice): Promise<MediaStream> {
  try {
    const found = findDevice(await listInputDevices(), device) ?? device;
    return await navigator.mediaDevices.getUserMedia({
      audio: {
        // Never fall back to another microphone: one near the loudspeakers could howl.
        deviceId: found.id === DEFAULT_INPUT.id ? undefined : { exact: found.id },
        channelCount: { ideal: 2 },
        echoCancellation: false,
        noiseSuppression: false,
        autoGainControl: false,
      },
    });
  } catch (error) {
    throw new InputError(explain(error, device), { cause: error });
  }
}

/** Whether `capture` failed for want of permission. Asking again unbidden would be a nuisance. */
export const wasRefused = (error: unknown): boolean =>
  error instanceof Error && error.cause instanceof Error && error.cause.name === 'NotAllowedError';
