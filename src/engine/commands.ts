import { Band, Command, MAX_CHANNELS, type Setting } from '../../wasm/protocol/engine';
import type { TableCommand } from '../../wasm/protocol/table';
import { concatenate } from '../dsp/concatenate';
import type { Routing } from '../rig/routing';

const everyLane = (shares: number[]) =>
  Array.from({ length: MAX_CHANNELS }, (_, lane) => shares[lane] ?? 0);

/** Collects commands, as wasm/protocol.ts lays them out, into a batch that the engine takes whole. */
export class Commands {
  private parts: ArrayLike<number>[] = [];

  add(command: Command | TableCommand, head: number[], body: ArrayLike<number> = []): this {
    this.parts.push([command, head.length + body.length, ...head], body);
    return this;
  }

  set(setting: Setting, value: number): this {
    return this.add(Command.Set, [setting, value]);
  }

  route({ inputGains, outputGains, bands }: Routing): this {
    const counts = [inputGains[0].length, inputGains.length, outputGains.length];
    const sides = bands ?? outputGains.map(() => Band.Full);
    return this.add(Command.Route, counts, [...inputGains.flat(), ...outputGains.flat(), ...sides]);
  }

  /** `slots` holds pitch, loss, input gain and output gain for each slot. */
  voice(voice: number, level: number, liveGain: number, slots: ArrayLike<number>): this {
    return this.add(Command.Voice, [voice, level, liveGain], slots);
  }

  resetVoice(voice: number): this {
    return this.add(Command.ResetVoice, [voice]);
  }

  strike(voice: number, frames: number, laneShares: number[], gains: ArrayLike<number>): this {
    return this.add(Command.Strike, [voice, frames, ...everyLane(laneShares)], gains);
  }

  /** Takes a source off all voices, ready for new links. */
  place(source: number, laneShares: number[]): this {
    return this.add(Command.Place, [source], everyLane(laneShares));
  }

  /** The batch so far. The collection starts again empty. */
  take(): Float32Array {
    return concatenate(this.parts.splice(0));
  }
}
