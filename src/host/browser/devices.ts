// The sound devices that the browser lists. It names them only once the microphone has been allowed.

import type { InputDevice } from '../../rig/rig';
import { DEFAULT_INPUT } from '../format';
import type { DeviceSide, SoundDevices } from '../soundDevices';

/** Chromium's entries that stand for another device. */
const ALIASES = [DEFAULT_INPUT.id, 'communications'];

async function listed(wanted: MediaDeviceKind): Promise<MediaDeviceInfo[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices.filter(({ kind, deviceId }) => kind === wanted && deviceId !== '');
}

export const listInputDevices = async (): Promise<InputDevice[]> =>
  (await listed('audioinput')).map(({ deviceId, label }) => ({ id: deviceId, label }));

async function side(kind: MediaDeviceKind): Promise<DeviceSide> {
  const all = await listed(kind);
  const alias = all.find(({ deviceId }) => deviceId === DEFAULT_INPUT.id);
  const present = all
    .filter(({ deviceId, label }) => label && !ALIASES.includes(deviceId))
    .map(({ label }) => label);
  // On macOS and Windows it is called "Default - NAME". On Linux it is just "Default".
  return { present, default: present.find((label) => alias?.label.endsWith(` - ${label}`)) };
}

export async function listSoundDevices(): Promise<SoundDevices | undefined> {
  const [inputs, outputs] = await Promise.all([side('audioinput'), side('audiooutput')]);
  return inputs.present.length + outputs.present.length > 0 ? { inputs, outputs } : undefined;
}
