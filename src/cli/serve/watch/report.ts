// The sound server's state, in the form that the page reads.

import type { DeviceSide, SoundReport } from '../../../host/soundDevices';
import { cardsInUse } from '../../setupAudio/devices';
import { isPresent, type SoundDevice, type SoundServer } from '../../setupAudio/soundServer';
import type { SoundWatch } from './soundWatch';

const NO_DEVICES: DeviceSide = { present: [], cards: [] };

function sideOf(devices: SoundDevice[], defaultName: string, card: string | undefined): DeviceSide {
  const named = (wanted: string) => devices.find(({ name }) => name === wanted);
  const standard = named(defaultName);
  const made = devices.filter(({ name }) => /^altar_(inputs_\d+|outputs)$/.test(name));
  return {
    present: devices.filter(isPresent).map(({ description }) => description),
    // A default that has just gone is still named, but the stand-in for no device is not.
    default: standard && (standard.gone || isPresent(standard)) ? standard.description : undefined,
    cards: card ? made.map((one) => [one.description, named(card)?.description ?? card]) : [],
  };
}

function devicesOf(server: SoundServer | undefined) {
  if (!server) return { inputs: NO_DEVICES, outputs: NO_DEVICES };
  const { input, output } = cardsInUse(server);
  return {
    inputs: sideOf(server.inputs, server.defaultInput, input),
    outputs: sideOf(server.outputs, server.defaultOutput, output),
  };
}

export const reportOf = ({ server, starts }: SoundWatch, kiosk: boolean): SoundReport => ({
  kind: 'sound',
  kiosk,
  devices: starts > 0 ? devicesOf(server) : undefined,
  stopped: starts > 0 && !server,
  starts,
});
