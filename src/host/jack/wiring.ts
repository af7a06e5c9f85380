// Which of JACK's ports each of a rig's channels is to be connected to.

import { MAX_CHANNELS } from '../../../wasm/protocol/engine';
import { ofKind, type Layout, type TransducerKind } from '../../rig/layout';
import { NO_PORT, type JackPorts } from '../../rig/jackPorts';
import type { JackSide } from '../host';

export const SIDES = ['inputs', 'outputs'] as const;
export type BySide<T> = Record<(typeof SIDES)[number], T>;

export const bySide = <T>(make: (side: keyof BySide<T>) => T): BySide<T> => ({
  inputs: make('inputs'),
  outputs: make('outputs'),
});

/** The cards that were picked for a rig. `need` says what they were picked for. */
export interface CardChoice extends Partial<BySide<string>> {
  need: string;
}

export type WiredRig = Layout & { soundCard: 'system' | 'virtual'; jackPorts?: JackPorts };

/** jackd has one card, which whoever started it has chosen, and calls it this. */
const ONLY_CARD = 'system';

export const clientOf = (port: string): string => port.slice(0, port.indexOf(':'));

export const portsOf = (client: string, ports: string[]) =>
  ports.filter((port) => clientOf(port) === client);

/** Every channel on one client, so that none goes elsewhere when the rig grows. */
export function allPortsOf(client: string, status: BySide<JackSide>): BySide<string[]> {
  // PipeWire also offers what a card plays, as ports that would close the loop in software.
  const isCard = SIDES.some((side) => portsOf(client, status[side].physical).length > 0);
  return bySide((side) => {
    const ports = portsOf(client, status[side][isCard ? 'physical' : 'offered']);
    return Array.from({ length: MAX_CHANNELS }, (_, channel) => ports[channel] ?? NO_PORT);
  });
}

const channelsOf = (rig: Layout, ...kinds: TransducerKind[]) =>
  ofKind(rig, ...kinds)
    .map(({ channel }) => channel)
    .sort((a, b) => a - b);

/** The channels that a rig uses. The virtual table is heard in stereo, and a tap is learned from input 1. */
export const usedChannels = (rig: WiredRig): BySide<number[]> =>
  rig.soundCard === 'virtual'
    ? { inputs: [0], outputs: [0, 1] }
    : {
        inputs: channelsOf(rig, 'pickup', 'microphone'),
        outputs: channelsOf(rig, 'exciter', 'loudspeaker'),
      };

/**
 * PipeWire offers every card of the computer. A table takes the first that is large enough, and one that
 * serves both sides if it can, because two cards have two clocks.
 */
function pickCards(rig: WiredRig, physical: BySide<string[]>, need: BySide<number>) {
  const isTable = rig.soundCard === 'system' && ofKind(rig, 'exciter').length > 0;
  const fitting = bySide((side) => {
    const owners = physical[side].map(clientOf);
    const fits = (card: string) => owners.filter((owner) => owner === card).length >= need[side];
    const cards = [...new Set(owners)];
    return [...cards.filter(fits), ...cards.filter((card) => card === ONLY_CARD || !isTable)];
  });
  const shared = fitting.outputs.find((card) => fitting.inputs.includes(card));
  return bySide((side): string | undefined => (isTable && shared) || fitting[side][0]);
}

/**
 * By side and channel: the port to connect to, if any. The rig's own choices come first, and the other
 * channels go to a card's ports in order. A rig keeps the cards of `before` even while they are away, so
 * that a table's loop never closes through the computer's own microphone and loudspeakers.
 */
export function planWiring(rig: WiredRig, physical: BySide<string[]>, before?: CardChoice) {
  const used = usedChannels(rig);
  // A table plays without its measuring microphones.
  const essential = { ...used, inputs: channelsOf(rig, 'pickup') };
  const counts = bySide((side) => (essential[side].at(-1) ?? -1) + 1);
  const need = JSON.stringify([counts, rig.jackPorts]);
  const picked = pickCards(rig, physical, counts);
  const kept = before?.need === need ? before : undefined;
  const cards: CardChoice = { need, ...bySide((side) => kept?.[side] ?? picked[side]) };

  const wiring = bySide((side) => {
    const chosen = rig.jackPorts?.[side] ?? [];
    const inOrder = physical[side].filter((port) => clientOf(port) === cards[side]);
    const ports: (string | undefined)[] = [];
    for (const channel of used[side])
      ports[channel] = (chosen[channel] ?? inOrder[channel]) || undefined;
    return ports;
  });
  return { cards, wiring };
}
