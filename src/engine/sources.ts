import { VOICES_PER_SOURCE } from '../../wasm/protocol/engine';
import type { Point } from '../scene/scene';
import type { Position } from '../scene/zones/zones';
import type { Commands } from './commands';
import type { Voice } from './voice';

interface Placement {
  position: Position;
  /** At 1, the source's signal drives the plate as hard as live input does. */
  gain: number;
}

/** A voice that a source touches, where, and how strongly. */
interface Touch {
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

  /** `undefined` lifts the source. While it is placed, even in silence, its layers keep their voices. */
  place(source: number, placement: Placement | undefined): void {
    if (placement) this.placements.set(source, placement);
    else this.placements.delete(source);
  }

  /** Tells the engine which voices a source drives, if that has changed. */
  couple(commands: Commands, source: number, laneShares: number[], touches: Touch[]): void {
    const coupled = touches.slice(0, VOICES_PER_SOURCE);
    const states = coupled.map(({ voice, ...touch }) => [voice.index, Object.values(touch)]);
    const state = [laneShares, states].join();
    if (state === this.sent.get(source)) return;
    this.sent.set(source, state);
    commands.add('Place', { source, laneShares });
    for (const { voice, point, gain } of coupled) {
      commands.add('Couple', { source, voice: voice.index }, voice.inputGains(point, gain));
    }
  }

  /** Takes the sources that are no longer placed off their voices. */
  uncoupleLifted(commands: Commands): void {
    for (const source of this.sent.keys()) {
      if (this.placements.has(source)) continue;
      this.couple(commands, source, [], []);
      this.sent.delete(source);
    }
  }
}
