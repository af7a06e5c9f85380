import { MAX_STREAMS } from '../../wasm/protocol/engine';
import { MAX_TABLE_MODES } from '../../wasm/protocol/table';
import { Wire } from '../../wasm/protocol/wire';
import { dbToGain, seededRandom, TAU } from '../dsp/math';
import { inputChannelCount, outputChannelCount, type Layout } from '../rig/layout';
import { dibondTable, NO_DRIFT, type Drift, type TableModel } from '../rig/virtual/dibond';
import type { Position } from '../scene/zones/zones';
import { Commands, pack } from './commands';

/** Round trips in frames, as Chromium gives them: a few buffers, and not the same for each stream. */
const SHORTEST_ROUND_TRIP = 2816;
const ROUND_TRIP_SPREAD = 768;
const NOISE_DB = -96;
/** A fingertip: its impulse, in a full-scale exciter's force times seconds, and its contact time. */
const TAP_IMPULSE = 6e-4;
const TAP_SECONDS = 0.0004;

/** Works the virtual table as a person would a real one. `flush` gives the batch for its kernel. */
export class TableOperator {
  /** The round trip of each stream, in frames. */
  readonly delays: number[] = [];
  private readonly commands = new Commands();
  private model!: TableModel;

  constructor(
    private readonly sampleRate: number,
    private readonly layout: Layout,
    private readonly seed = 1,
  ) {
    this.setDrift(NO_DRIFT);
    this.setConverters(dbToGain(NOISE_DB));
    this.restart(seed);
  }

  /** Gives every stream a new round trip, as opening a sound card again does. */
  restart(seed: number): void {
    const random = seededRandom(seed);
    for (let stream = 0; stream < MAX_STREAMS; stream++) {
      this.setDelay(stream, SHORTEST_ROUND_TRIP + Math.floor(random() * ROUND_TRIP_SPREAD));
    }
  }

  setDelay(stream: number, frames: number): void {
    this.delays[stream] = frames;
    this.commands.add('Delay', { stream, frames });
  }

  /** `noise` is the RMS level on each input. */
  setConverters(noise: number, clipLevel = 1): void {
    this.commands.add('Converters', { noise, seed: this.seed, clipLevel });
  }

  setDrift(drift: Drift): void {
    const { layout, sampleRate } = this;
    this.model = dibondTable(layout, this.seed, drift);
    const words = this.model.modes.slice(0, MAX_TABLE_MODES).flatMap((mode) => {
      const radius = Math.exp(-mode.decayRate / sampleRate);
      const angle = (TAU * mode.frequency) / sampleRate;
      const spring = 1 + radius ** 2 - 2 * radius * Math.cos(angle);
      const drives = mode.fromOutputs.map((gain) => gain / sampleRate);
      return [
        ...pack(Wire.TableMode, [{ retain: radius ** 2, spring }]),
        ...drives,
        ...mode.toInputs,
      ];
    });
    const [sources, sinks] = [outputChannelCount(layout), inputChannelCount(layout)];
    this.commands.add('Build', { sources, sinks, air: this.model.air.flat() }, words);
  }

  tap({ x, y }: Position, force = 1, seconds = TAP_SECONDS): void {
    const gains = this.model.drivenAt(x, y).slice(0, MAX_TABLE_MODES);
    const velocities = gains.map((gain) => gain * force * TAP_IMPULSE);
    this.commands.add('Tap', { frames: seconds * this.sampleRate }, velocities);
  }

  flush(): Float32Array {
    return this.commands.take();
  }
}
