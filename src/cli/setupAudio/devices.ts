// The devices that stand between a multichannel card and Chromium.

import { MAX_CHANNELS } from '../../../wasm/protocol/engine';
import { InputError, quoted } from '../../formats/errors';
import type { SoundDevice, SoundModule, SoundServer } from './soundServer';

export const OUTPUT_NAME = 'altar_outputs';
const NUMBERED_NAME = 'altar_inputs_0';

const FRONT = ['front-left', 'front-right'];
const REAR = ['rear-left', 'rear-right'];
const SIDE = ['side-left', 'side-right'];

/** The positions that Chromium gives its output channels, for each even count that it can play. */
const CHROMIUM_LAYOUTS = [
  [...FRONT, 'front-center', 'lfe', ...REAR, ...SIDE],
  [...FRONT, 'front-center', 'lfe', ...SIDE],
  [...FRONT, ...REAR],
  FRONT,
];

export interface Remap extends Omit<SoundModule, 'index'> {
  /** What it gives the user, in words. */
  purpose: string;
}

const isOurDevice = ({ name }: SoundDevice): boolean =>
  /^altar_(inputs_\d+|outputs)(\.monitor)?$/.test(name);

/** From 1, if the device is one of the stereo pairs. */
export const pairNumber = ({ name }: SoundDevice): number | undefined =>
  Number(/^altar_inputs_(\d+)$/.exec(name)?.[1]) || undefined;

export const isOurModule = ({ name, argument }: SoundModule): boolean =>
  name.startsWith('module-remap-') &&
  /^(source_name=altar_inputs_\d+|sink_name=altar_outputs) /.test(argument);

/** The names of the cards that the loaded pairs and outputs were made from. They may have gone since. */
export function cardsInUse({ modules, inputs, outputs }: SoundServer) {
  const cardOf = (kind: string, devices: SoundDevice[]) => {
    const master = modules
      .filter((module) => isOurModule(module) && module.name === kind)
      .map(({ argument }) => / master=(\S+)/.exec(argument)?.[1])
      .find((name) => name !== NUMBERED_NAME);
    return devices.find(({ index }) => String(index) === master)?.name ?? master;
  };
  return {
    input: cardOf('module-remap-source', inputs),
    output: cardOf('module-remap-sink', outputs),
  };
}

/** The named device, or else the one with the most channels. Stereo devices need no setting up. */
export function chooseDevice(devices: SoundDevice[], side: 'input' | 'output', name?: string) {
  const cards = devices.filter((device) => !isOurDevice(device));
  if (name !== undefined) {
    const named = cards.find((card) => [card.name, card.description].includes(name));
    if (named) return named;
    throw new InputError(`There is no ${side} ${quoted(name)}. --list shows the names.`);
  }
  const [first, second] = cards
    .filter(({ monitor, positions }) => !monitor && positions.length > 2)
    .sort((a, b) => b.positions.length - a.positions.length);
  if (second && first.positions.length === second.positions.length) {
    throw new InputError(
      `Several ${side}s have ${first.positions.length} channels. Name one with --${side}; --list shows the names.`,
    );
  }
  return first as SoundDevice | undefined;
}

function mapping(card: SoundDevice, first: number, positions: string[]): string {
  const own = card.positions.slice(first, first + positions.length);
  if (own.some((one) => card.positions.indexOf(one) !== card.positions.lastIndexOf(one))) {
    throw new InputError(
      `${quoted(card.name)} gives several channels one position, so they cannot be told apart. Choose its Pro Audio or Multichannel profile.`,
    );
  }
  // The server parses this text, so a name that could end its own field goes by number.
  const master = /^[\w.:+-]+$/.test(card.name) ? card.name : card.index;
  return `master=${master} channels=${own.length} master_channel_map=${own} channel_map=${positions} remix=no`;
}

/**
 * WirePlumber suspends a device after 5 idle seconds. If a stream opens at that very moment, PipeWire
 * 0.3.65 shows the device as running, but it passes no sound.
 */
export const NEVER_SUSPEND = 'session.suspend-timeout-seconds=0';

type Kind = SoundServer['kind'];

const properties = (label: string, kind: Kind) =>
  `"device.description='${label}'${kind === 'PipeWire' ? ` ${NEVER_SUSPEND}` : ''}"`;

/** Chromium captures two channels of a device at most, so each pair becomes a device. */
function pairsOf(card: SoundDevice, kind: Kind): Remap[] {
  const count = Math.min(card.positions.length, MAX_CHANNELS);
  return Array.from({ length: Math.ceil(count / 2) }, (_, pair) => {
    const first = 2 * pair;
    const alone = first + 1 === count;
    const label = alone ? `AltAR input ${count}` : `AltAR inputs ${first + 1}-${first + 2}`;
    return {
      name: 'module-remap-source',
      argument: `source_name=altar_inputs_${pair + 1} ${mapping(card, first, alone ? ['mono'] : FRONT)} source_properties=${properties(label, kind)}`,
      purpose: `“${label}” from ${card.name}`,
    };
  });
}

/**
 * On PipeWire, a stream that asks for only some named positions may be linked to their neighbours:
 * WirePlumber 0.4 gives the rear pair for the side pair. So the channels are first numbered, all at once.
 */
export function inputPairs(card: SoundDevice, kind: Kind): Remap[] {
  const numbered = card.positions.every((position) => position.startsWith('aux'));
  if (kind === 'PulseAudio' || numbered) return pairsOf(card, kind);
  const whole = {
    ...card,
    name: NUMBERED_NAME,
    positions: card.positions.map((_, n) => `aux${n}`),
  };
  const numbering = {
    name: 'module-remap-source',
    argument: `source_name=${whole.name} ${mapping(card, 0, whole.positions)} source_properties=${properties('AltAR internal', kind)}`,
    purpose: `${whole.name}, which numbers the channels of ${card.name}`,
  };
  return [numbering, ...pairsOf(whole, kind)];
}

export function outputPositions(card: SoundDevice): string[] {
  const layout = CHROMIUM_LAYOUTS.find(({ length }) => length <= card.positions.length);
  if (layout) return layout;
  throw new InputError(`${quoted(card.name)} has one channel, and needs no setting up.`);
}

/** The server would mix Chromium's surround positions into the card's. This passes them on in order. */
export function orderedOutputs(card: SoundDevice, kind: Kind): Remap {
  const positions = outputPositions(card);
  const label = `AltAR outputs 1-${positions.length}`;
  return {
    name: 'module-remap-sink',
    argument: `sink_name=${OUTPUT_NAME} ${mapping(card, 0, positions)} sink_properties=${properties(label, kind)}`,
    purpose: `“${label}” to ${card.name}`,
  };
}
