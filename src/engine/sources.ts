import { Command, LINKS_A_SOURCE } from '../../wasm/protocol/engine';
import type { Point } from '../scene/scene';
import type { Position } from '../scene/zones/zones';
import type { Commands } from './commands';
import type { Voice } from './voice';

export interface Placement {
  position: Position;
  /** At 1, the source's signal drives the plate as hard as live input does. */
  gain: number;
}

/** A voice that a source touches, where, and how strongly. */
export interface Touch {
  voice: Voice;
  /** Changes whenever the voice's slots do. */
  tuning: string;
  point: Point;
  gain: number;
}

/** Where the engine's continuous exciters act: the pens, and the probe. */
export class Sources {
  readonly placements = new Map<number, Placement>();
  private readonly sent = new Map<number, string>();

  /** A source that is silent may stay where it is, but it keeps its layers' voices. */
  place(source: number, placement: Placement | undefined): void {
    if (placement) this.placements.set(source, placement);
    else this.placements.delete(source);
  }

  /** Sends one source's links, if they have changed. */
  link(commands: Commands, source: number, laneShares: number[], touches: Touch[]): void {
    const links = touches.slice(0, LINKS_A_SOURCE);
    const states = links.map(({ voice, tuning, point, gain }) => [
      voice.index,
      tuning,
      point,
      gain,
    ]);
    const state = [laneShares, states].join();
    if (state === this.sent.get(source)) return;
    this.sent.set(source, state);
    commands.place(source, laneShares);
    for (const { voice, point, gain } of links) {
      commands.add(Command.Link, [source, voice.index], voice.inputGains(point, gain));
    }
  }

  /** Takes the sources that are no longer placed off their voices. */
  unlinkLifted(commands: Commands): void {
    for (const source of this.sent.keys()) {
      if (this.placements.has(source)) continue;
      this.link(commands, source, [], []);
      this.sent.delete(source);
    }
  }
}
