// The wire format of every command. This file compiles as AssemblyScript and as TypeScript, so the
// writer (src/engine/commands.ts) and the readers (wasm/commands.ts, wasm/table) share it.
//
// A batch is a run of 32-bit floats, called words. Each command in it is a `Header`, the fields of
// the enum that has the command's name, and for some commands a tail of any length. An enum's values
// are word offsets, and `Count` is its size. A field that holds a list leaves room before the next.

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/prefer-literal-enum-member */

import { MAX_CHANNELS, MAX_STREAMS } from './engine';
import { Stroke } from './pen';
import { ProbeSetting } from './probe';

/** Room for a matrix of gains: a row for each target, each with as many gains as there are sources. */
const MATRIX = MAX_CHANNELS * MAX_CHANNELS;

// prettier-ignore
export namespace Wire {
  /** A `Command` or a `TableCommand`, and the number of words after the header. */
  export enum Header { Kind, Size, Count }

  export enum Set { Setting, Value, Count }
  /** Connects the inputs to the lanes, and the lanes to the outputs. Each output has a `Band`. */
  export enum Route {
    Inputs,
    Lanes,
    Outputs,
    InputGains,
    OutputGains = InputGains + MATRIX,
    Bands = OutputGains + MATRIX,
    Count = Bands + MAX_CHANNELS,
  }

  /** Tail: a `Slot` for each resonator. Those beyond the tail fade out. */
  export enum Voice { Voice, Level, LiveGain, Count }
  export enum Slot { Pitch, Loss, InputGain, OutputGain, Count }
  /** Silences a voice at once, for use by another layer. */
  export enum ResetVoice { Voice, Count }
  /** `Frames` is the contact time. Tail: the input gain of each slot. */
  export enum Strike { Voice, Frames, LaneShares, Count = LaneShares + MAX_CHANNELS }
  /** Spreads a source over the lanes, and uncouples it from all voices. */
  export enum Place { Source, LaneShares, Count = LaneShares + MAX_CHANNELS }
  /** Lets a source drive a voice. Tail: the input gain of each slot. */
  export enum Couple { Source, Voice, Count }

  /** Starts a stroke. */
  export enum PenLand { Source, Seed, Count }
  export enum PenMove { Source, Sound, Count = Sound + Stroke.Count }
  /** A tap's contact time, its impulse on the plate and its peak in the pen's tube. */
  export enum PenTap { Source, Frames, Impulse, TubePeak, Count }
  export enum PenLift { Source, Count }

  export enum ProbeSettings { Values, Count = Values + ProbeSetting.Count }
  /** Puts the probe at a position, at rest. */
  export enum ProbeStart { X, Y, Count }
  /** `Seconds` is the time since the position before. */
  export enum ProbeMove { X, Y, Seconds, Count }
  export enum ProbeStop { Count }

  /** Forgets all feedback paths and curves, and sets where the search for each stream's delay starts. */
  export enum ResetPaths { Delays, Count = Delays + MAX_STREAMS }
  /** Tail: the taps of the response. The paths to one input must follow each other. */
  export enum Path { Input, Output, Count }
  /** See `Curves.load`. */
  export enum Curve { Output, Square, Cube, Count }
  /** Tail: the taps. With none, the output is not equalised. */
  export enum Equaliser { Output, Count }
  /** Tail of both: a `Notch` for each slot. */
  export enum AntiResonators { Count }
  export enum Notches { Count }
  /** See `NotchBank.aim`. A gain of 0 or 1 leaves the slot empty. */
  export enum Notch { Pitch, Width, Gain, Count }

  /**
   * Builds the virtual table, whose modes keep their motion. Its sources are the engine's outputs,
   * and its sinks are the engine's inputs. The modes glide to their new values in `Frames`. Tail: for
   * each mode a `TableMode`, then a gain for each source and one for each sink.
   */
  export enum Build { Sources, Sinks, Frames, Air, Count = Air + MATRIX }
  export enum TableMode { Retain, Spring, Count }
  /** The round trip of one stream. */
  export enum Delay { Stream, Frames, Fraction, Count }
  /** The RMS noise on each input, and the level at which inputs clip. */
  export enum Converters { Noise, Seed, ClipLevel, Count }
  /** `Frames` is the contact time. Tail: the gain of each mode. */
  export enum Tap { Frames, Count }
  /** Turns all outputs to a linear gain, in the course of `Frames`. */
  export enum Amplifier { Gain, Frames, Count }
  /** See `Amplifier.distort`. */
  export enum Distortion { Square, Cube, Count }
  /** In cycles a frame, and the RMS level on each input. */
  export enum Hum { Pitch, Level, Count }
  /** The share by which the inputs' clock runs faster than the outputs'. */
  export enum Clocks { Difference, Count }
}
