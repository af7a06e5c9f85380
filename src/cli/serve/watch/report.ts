// The sound server's state, in the form that the page reads.

import type { DeviceSide, SoundReport } from '../../../host/soundDevices';
import { cardsInUse } from '../../setupAudio/devices';
import {
  isPresent,
  isStandIn,
  type SoundDevice,
  type SoundServer,
} from '../../setupAudio/soundServer';
import type { SoundWatch } from './soundWatch';

const NO_DEVICES: DeviceSide = { present: [], cards: [] };

const fullLabel = ({ description, name }: SoundDevice) => `${description} (${name})`;

function sideOf(devices: SoundDevice[], defaultName: string, card: string | undefined): DeviceSide {
  /** Two devices may have one description, and one must not stand in for the other. */
  function labelOf(wanted: string): string | undefined {
    const device = devices.find(({ name }) => name === wanted);
    const alike = devices.filter(({ description }) => description === device?.description);
    return device && (alike.length > 1 ? fullLabel(device) : device.description);
  }
  const made = devices.filter(({ name }) => /^altar_(inputs_\d+|outputs)$/.test(name));
  return {
    present: devices.filter(isPresent).flatMap((device) => [device.description, fullLabel(device)]),
    default: isStandIn(defaultName) ? undefined : labelOf(defaultName),
    cards: card ? made.map(({ description }) => [description, labelOf(card) ?? card]) : [],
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
