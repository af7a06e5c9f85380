// Which devices an input or the output relies on, and whether they are still there.
//
// When a card is unplugged, a sound server moves its streams to other devices, such as a laptop's
// microphone and speakers. The streams do not show it. So the devices are noted while all is well, and
// are looked for at each change.

import type { DeviceSide } from '../../host/soundDevices';

export interface Reliance {
  /** Labels, a card before the device that was made from it. */
  devices: string[];
  /** Set from when one of them goes until all is as it was. */
  loss?: { device: string; state: 'gone' | 'not default' };
}

const isPair = (label: string) => /^AltAR inputs? \d/.test(label);

function reliedOn(kind: 'input' | 'output', side: DeviceSide, label?: string): string[] {
  const device = label ?? side.default;
  // Where only the browser's list is known, any input may be the one behind "Default" or a pair.
  if (kind === 'input' && !side.cards && (device === undefined || isPair(device)))
    return side.present;
  // A device that was never there is not this file's concern: opening it fails.
  if (device === undefined || (label && !side.present.includes(label))) return [];
  const card = side.cards?.find(([made]) => made === device)?.[1];
  return card === undefined ? [device] : [card, device];
}

/** Brings a reliance up to date. Without a `label`, it is on the system's default device. */
export function review(
  kind: 'input' | 'output',
  side: DeviceSide,
  label: string | undefined,
  before: Reliance = { devices: [] },
): Reliance {
  const devices = reliedOn(kind, side, label);
  const gone = [...before.devices, ...devices].find((device) => !side.present.includes(device));
  if (gone !== undefined) return { ...before, loss: { device: gone, state: 'gone' } };
  // A new default is the user's choice if the old one never left. After a loss, it is the fallback.
  const former = before.devices.at(-1);
  const fellBack = before.loss && !label && side.default !== undefined && side.default !== former;
  if (fellBack && former) return { ...before, loss: { device: former, state: 'not default' } };
  return { devices };
}
