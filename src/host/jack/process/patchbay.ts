// Keeps our ports connected as the rig asks. What the user connects or disconnects by hand stays so.

import { MAX_CHANNELS } from '../../../../wasm/protocol/engine';
import type { JackClient } from '../client/client';
import type { JackSide } from '../../host';
import { bySide, planWiring, SIDES, type BySide, type CardChoice, type WiredRig } from '../wiring';

type Ports = Pick<JackClient, 'partners' | 'connectionsOf' | 'patch'>;

/** What one process hands on to the next. */
export interface PatchbayMemory {
  cards?: CardChoice;
  /** By channel: the ports that the user has connected it to. */
  byHand?: BySide<string[][]>;
}

export class Patchbay {
  rig?: WiredRig;
  /** By channel: the port that we have connected it to. */
  private readonly made = bySide((): (string | undefined)[] => []);
  private isNew = true;

  constructor(
    private readonly client: Ports,
    public memory: PatchbayMemory = {},
  ) {}

  /** Call when the rig has changed, and now and then, because cards and clients come and go. */
  update(): BySide<JackSide> {
    const { client, rig } = this;
    const physical = bySide((side) => client.partners(side, { physical: true }));
    const offered = bySide((side) => [...new Set([...physical[side], ...client.partners(side)])]);
    const plan = rig && planWiring(rig, physical, this.memory.cards);
    const cards = plan?.cards ?? this.memory.cards;

    for (const side of SIDES) {
      for (let channel = 0; channel < MAX_CHANNELS; channel++) {
        const wanted = plan?.wiring[side][channel];
        this.follow(side, channel, wanted && offered[side].includes(wanted) ? wanted : undefined);
        const restored = (this.isNew && this.memory.byHand?.[side][channel]) || [];
        for (const port of restored) client.patch('connect', side, channel, port);
      }
    }
    this.isNew = false;

    const connected = bySide((side) =>
      Array.from({ length: MAX_CHANNELS }, (_, channel) => client.connectionsOf(side, channel)),
    );
    const byHand = bySide((side) =>
      connected[side].map((ports, c) => ports.filter((port) => port !== this.made[side][c])),
    );
    this.memory = { cards, byHand };
    return bySide((side) => ({
      offered: offered[side],
      physical: physical[side],
      card: cards?.[side],
      connected: connected[side],
    }));
  }

  private follow(side: keyof BySide<unknown>, channel: number, port?: string): void {
    const { client } = this;
    const before = this.made[side][channel];
    if (port === before) return;
    if (before) client.patch('disconnect', side, channel, before);
    // This fails for a client that is not active yet, and is then tried again.
    const isMade =
      port &&
      (client.connectionsOf(side, channel).includes(port) ||
        client.patch('connect', side, channel, port));
    this.made[side][channel] = isMade ? port : undefined;
  }
}
