// What the engine and its hosts agree on. This file compiles as AssemblyScript and as TypeScript.

import { PROBE_METERS } from './probe';

export const MAX_CHANNELS = 16;
/** Input channels arrive in stereo pairs, each with a delay of its own. */
export const MAX_STREAMS = 8;
/** Frames in one call of `process`. Hosts split longer blocks. */
export const MAX_BLOCK = 128;
export const MAX_MODES = 1024;
/** Layers that can ring at once. */
export const MAX_VOICES = 64;
/** Strikes on a voice that can be in contact at once. A contact lasts a few milliseconds at most. */
export const MAX_MALLETS = 32;
/** Continuous exciters: the pens, and last the probe. Each can touch a few voices at once. */
export const MAX_SOURCES = 16;
export const PROBE_SOURCE = MAX_SOURCES - 1;
export const VOICES_PER_SOURCE = 8;
/** The most that one batch of commands can hold: every voice and every path in full. */
export const INBOX_WORDS = 1 << 20;
/** The delays that subtraction can follow, in frames. A delay is 32 shorter than its round trip. */
export const MIN_DELAY = 32;
export const MAX_DELAY = 15_000;
export const MAX_PATH_TAPS = 8192;
/** The taps of all subtracted paths together, with each path rounded up to whole blocks. */
export const MAX_TOTAL_PATH_TAPS = 1 << 19;
/** The most bend that subtraction predicts for an output: 4 % and 1.6 % of harmonics at −6 dBFS. */
export const MAX_SQUARE = 0.16;
export const MAX_CUBE = 0.25;
export const MAX_EQUALISER_TAPS = 4096;
export const MAX_NOTCHES = 24;
export const MAX_ANTI_RESONATORS = 2048;
/** No output sample is ever larger: −1 dBFS. */
export const CEILING = 0.891;
/** The `Setting.Lookahead` for a host whose round trip is so short that every frame counts. */
export const SHORT_LOOKAHEAD = 12;

/** wire.ts says what each command does and which words it has, under the same name. */
export enum Command {
  Set,
  Route,
  Voice,
  ResetVoice,
  Strike,
  Place,
  Couple,
  PenLand,
  PenMove,
  PenTap,
  PenLift,
  ProbeSettings,
  ProbeStart,
  ProbeMove,
  ProbeStop,
  ResetPaths,
  Path,
  Equaliser,
  AntiResonators,
  Notches,
  Curve,
}

export enum Band {
  Full,
  Low,
  High,
}

/** What is known about a stream's delay. */
export enum Lock {
  /** Nothing is subtracted from the stream. */
  Off,
  /** The stream is muted until its delay is found. */
  Searching,
  Locked,
  /** No feedback was heard, so the stream passes, less what may be feedback. The search goes on. */
  Unheard,
}

export enum Setting {
  InputGain,
  /** Linear. 0 keeps the gate open. */
  GateThreshold,
  /** 0 to 1, after the limiter, so that turning down also lowers the ceiling. */
  MasterGain,
  /** A decay rate in 1/s, added to every mode. */
  ExtraDecay,
  /** In Hz. */
  Crossover,
  /** In Hz. 0 turns it off. */
  Shift,
  /** Switches: 0 or 1. */
  Guard,
  Subtraction,
  Tracking,
  Adaptation,
  /** 0 makes the engine linear at any level, for measuring stability offline. No rig can ask for it. */
  Limiting,
  /** The most `Meter.Work` that the resonators may do. 0 is no limit. */
  WorkBudget,
  /** The limiter's, in frames, up to a block: all the delay that the engine adds. It starts at 0.75 ms. */
  Lookahead,
}

/** Places in the array of meters. Levels are linear peaks that fall slowly. */
export enum Meter {
  Inputs = 0,
  Outputs = 16,
  /** By stream: the round trip in frames, the share of the power that subtraction leaves, a `Lock`. */
  Delays = 32,
  Residuals = 40,
  Locks = 48,
  /** By stream: 1 if other sound hid what subtraction leaves, so that the true share is smaller. */
  Masked = 56,
  GateGain = 64,
  LimiterGain,
  RingingVoices,
  /** Counts input samples that were not finite. */
  BadSamples,
  /** The howl guard: its gain on live input, the notches it holds, and the last howl in Hz, or 0. */
  GuardGain,
  GuardNotches,
  HowlFrequency,
  /** Counts the times that the guard has dipped the output to test a suspect sound. */
  GuardTrials,
  /** The last block's passes of a group of 16 resonators, and the modes left out to save some. */
  Work,
  ShedModes,
  /** Counts the times that adaptation has put better paths to use. */
  Adoptions,
  /** The first of the probe's meters. */
  Probe,
}

export const METER_COUNT = Meter.Probe + PROBE_METERS;
