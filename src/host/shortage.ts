// Says which of a rig's channels the host does not give.

import { ofKind, outputChannelCount, streamOf } from '../rig/layout';
import type { Rig } from '../rig/rig';
import { isPlain } from './format';
import type { JackStatus } from './host';
import { SIDES, usedChannels } from './jack/wiring';

const SPLIT_HINT = '“altar setup-audio” splits a multichannel card into stereo pairs.';

/** "input 3", or "inputs 3, 4 and 6". */
function numbered(noun: string, channels: number[]): string {
  const numbers = channels.toSorted((a, b) => a - b).map((channel) => String(channel + 1));
  return `${noun}${numbers.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-GB').format(numbers)}`;
}

export function outputShortage(rig: Rig, offered: number): string[] {
  const lost = ofKind(rig, 'exciter', 'loudspeaker')
    .map(({ channel }) => channel)
    .filter((channel) => channel >= offered);
  if (rig.soundCard === 'virtual' || lost.length === 0) return [];
  return [
    `The rig needs ${outputChannelCount(rig)} output channels, but the browser gives ${offered}, ` +
      `so nothing plays on ${numbered('output', lost)}. Make a multichannel card the system’s ` +
      'output with “altar setup-audio”, then start the browser again.',
  ];
}

/** `given` has the channel count of each stream whose device has answered. */
export function inputShortage(rig: Rig, given: Partial<Record<number, number>>): string[] {
  // A laptop plays without a microphone, and a mono one serves both of its pickups.
  if (rig.soundCard === 'virtual' || isPlain(rig)) return [];
  const used = ofKind(rig, 'pickup', 'microphone').map(({ channel }) => channel);
  const unassigned = used.filter((channel) => streamOf(channel) >= rig.inputDevices.length);
  const problems = rig.inputDevices.flatMap(({ id, label }, stream) => {
    const channels = used.filter((channel) => streamOf(channel) === stream);
    if (channels.length === 0) return [];
    const inputs = numbered('input', channels);
    if (rig.inputDevices.findIndex((other) => other.id === id) < stream) {
      return [`“${label}” is chosen twice. Choose another device for ${inputs}.`];
    }
    if (given[stream] === 0) return [`“${label}” is not open, so nothing arrives on ${inputs}.`];
    if (given[stream] !== 1 || !channels.includes(2 * stream + 1)) return [];
    return [
      `“${label}” gives one channel, so input ${2 * stream + 2} is only a copy of input ` +
        `${2 * stream + 1}. Choose a stereo device.`,
    ];
  });
  if (unassigned.length === 0) return problems;
  const missing = `No device is chosen for ${numbered('input', unassigned)}.`;
  const why = `A browser takes two channels from each device, and ${SPLIT_HINT}`;
  return [used.some(streamOf) ? `${missing} ${why}` : missing, ...problems];
}

/** The channels that no port is connected to. A laptop's rig does with one microphone. */
export function portShortage(rig: Rig, status: JackStatus): string[] {
  const used = usedChannels(rig);
  const lost = SIDES.flatMap((side) => {
    const channels = used[side].filter((channel) => status[side].connected[channel].length === 0);
    const isMono = isPlain(rig) && channels.length < used[side].length;
    const mayLack = side === 'inputs' && (rig.soundCard === 'virtual' || isMono);
    return channels.length > 0 && !mayLack ? numbered(side.slice(0, -1), channels) : [];
  });
  if (lost.length === 0) return [];
  return [
    `No JACK port is connected to ${lost.join(', or to ')}. ` +
      'Plug in a card with enough channels, or choose ports in the Rig view.',
  ];
}
