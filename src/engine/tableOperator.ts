import { MAX_STREAMS } from '../../wasm/protocol/engine';
import { MAX_TABLE_MODES, TABLE_PRE_RINGING } from '../../wasm/protocol/table';
import { Wire } from '../../wasm/protocol/wire';
import { dbToGain, seededRandom, TAU } from '../dsp/math';
import { inputChannelCount, outputChannelCount, type Layout } from '../rig/layout';
import { dibondTable, NO_DRIFT, type Drift, type TableModel } from '../rig/virtual/dibond';
import { distortionCurve, MAINS_HZ, USUAL_FLAWS, type Flaws } from '../rig/virtual/flaws';
import { underPalm, type Palm } from '../rig/virtual/palm';
import type { Position } from '../scene/zones/zones';
import { Commands, pack } from './commands';

/** Round trips in frames, as Chromium gives them: a few buffers, and not the same for each stream. */
const SHORTEST_ROUND_TRIP = 2816;
const ROUND_TRIP_SPREAD = 768;
/** The original table's 3.7 ms. */
export const PAPER_ROUND_TRIP = 178;
const NOISE_DB = -96;
/** A fingertip: its impulse, in a full-scale exciter's force times seconds, and its contact time. */
const TAP_IMPULSE = 6e-4;
const TAP_SECONDS = 0.0004;
/** How long a palm takes to settle or to leave, and a hand to turn the amplifier's knob. */
const HAND_SECONDS = 0.05;

export interface TableOptions {
  /** `USUAL_FLAWS` unless given. */
  flaws?: Flaws;
  /** In frames, for all streams. Without it, each has its own, as in a browser. */
  roundTrip?: number;
}

/** Works the virtual table as a person would a real one. `flush` gives the batch for its kernel. */
export class TableOperator {
  /** The round trip of each stream, in whole frames. */
  readonly delays: number[] = [];
  /** What each stream's converters add to that. It outlasts jumps and restarts. */
  readonly fractions: number[];
  private readonly commands = new Commands();
  private model!: TableModel;
  private drift = NO_DRIFT;
  private palm?: Palm;
  private roundTrip?: number;

  constructor(
    private readonly sampleRate: number,
    private readonly layout: Layout,
    private readonly seed = 1,
    { flaws = USUAL_FLAWS, roundTrip }: TableOptions = {},
  ) {
    // Steps of the golden ratio keep any two streams' fractions apart.
    this.fractions = Array.from({ length: MAX_STREAMS }, (_, stream) =>
      flaws.fractionalDelays ? (0.618034 * (seed + stream)) % 1 : 0,
    );
    this.build(0);
    this.setConverters(dbToGain(NOISE_DB));
    this.setHum(flaws.hum);
    this.setDistortion(flaws.distortion);
    this.setRoundTrip(roundTrip);
    // The kernel may have served another table before.
    this.setAmplifier(0, 0);
    this.setClocks(0);
  }

  /** The longest block that leaves every round trip as it was set, with all of its pre-ringing. */
  get longestBlock(): number {
    return Math.max(Math.min(...this.delays) - TABLE_PRE_RINGING, 1);
  }

  /** As `TableOptions.roundTrip`. */
  setRoundTrip(frames: number | undefined): void {
    this.roundTrip = frames;
    this.restart(this.seed);
  }

  /** Opens the sound card again. In a browser, that gives every stream a new round trip. */
  restart(seed: number): void {
    const random = seededRandom(seed);
    for (let stream = 0; stream < MAX_STREAMS; stream++) {
      const inBrowser = SHORTEST_ROUND_TRIP + Math.floor(random() * ROUND_TRIP_SPREAD);
      this.setDelay(stream, this.roundTrip ?? inBrowser);
    }
  }

  setDelay(stream: number, frames: number): void {
    this.delays[stream] = frames;
    this.commands.add('Delay', { stream, frames, fraction: this.fractions[stream] });
  }

  /** Makes the inputs' clock run faster than the outputs', so that the round trips creep from `delays`. */
  setClocks(ppm: number): void {
    this.commands.add('Clocks', { difference: ppm / 1e6 });
  }

  /** `noise` is the RMS level on each input. */
  setConverters(noise: number, clipLevel = 1): void {
    this.commands.add('Converters', { noise, seed: this.seed, clipLevel });
  }

  /** As `Flaws.hum`. */
  setHum(level: number): void {
    this.commands.add('Hum', { pitch: MAINS_HZ / this.sampleRate, level });
  }

  /** As `Flaws.distortion`. */
  setDistortion(distortion: number): void {
    this.commands.add('Distortion', distortionCurve(distortion));
  }

  /** Turns all outputs up from where they began. The exciters then distort sooner. */
  setAmplifier(decibels: number, seconds = HAND_SECONDS): void {
    this.commands.add('Amplifier', { gain: dbToGain(decibels), frames: seconds * this.sampleRate });
  }

  setDrift(drift: Drift): void {
    this.drift = drift;
    this.build(0);
  }

  /** Puts a palm down, or lifts it. */
  setPalm(palm: Palm | undefined, seconds = HAND_SECONDS): void {
    this.palm = palm;
    this.build(seconds);
  }

  tap({ x, y }: Position, force = 1, seconds = TAP_SECONDS): void {
    const gains = this.model.drivenAt(x, y).slice(0, MAX_TABLE_MODES);
    const velocities = gains.map((gain) => gain * force * TAP_IMPULSE);
    this.commands.add('Tap', { frames: seconds * this.sampleRate }, velocities);
  }

  flush(): Float32Array {
    return this.commands.take();
  }

  private build(seconds: number): void {
    const { layout, sampleRate, palm } = this;
    const bare = dibondTable(layout, this.seed, this.drift);
    this.model = palm ? underPalm(bare, layout, palm) : bare;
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
    const frames = seconds * sampleRate;
    this.commands.add('Build', { sources, sinks, frames, air: this.model.air.flat() }, words);
  }
}
