// What the page's inputs give. The kiosk compares that with what the sound card gives.

import { Meter } from '../../../wasm/protocol/engine';
import type { Core } from '../../core';
import { DEFAULT_INPUT } from '../../host/format';
import type { InputHearing } from '../../host/soundDevices';
import { inputChannelCount } from '../../rig/layout';

/** Leaves out the streams that are `withheld`, for they are meant to be silent. */
export function hearing({ audio, input, rig }: Core, withheld: (string | undefined)[]) {
  if (audio.getState().held) return [];
  const meters = audio.runningHost()?.meters();
  return input.wantedDevices().flatMap((device, stream): InputHearing[] => {
    if (withheld[stream]) return [];
    const { label } = device.id === DEFAULT_INPUT.id ? DEFAULT_INPUT : device;
    // The engine meters only the channels that the rig uses.
    const channels = Math.min(2, inputChannelCount(rig.current()) - 2 * stream);
    if (!meters || !input.getState().channels[stream]) return [[label, channels, 'closed']];
    const first = Meter.Inputs + 2 * stream;
    const heard = meters.subarray(first, first + channels).some((level) => level > 0);
    return [[label, channels, heard ? 'signal' : 'zeros']];
  });
}
