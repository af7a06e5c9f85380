// What the engine and its hosts agree on. This file compiles as AssemblyScript and as TypeScript.

export const MAX_CHANNELS = 16;
/** Frames in one call of `process`. Hosts split longer blocks. */
export const MAX_BLOCK = 128;
export const MAX_MODES = 1024;
/** Layers that can ring at once. */
export const MAX_VOICES = 64;
/** The most that one batch of commands can hold: every voice in full, with room to spare. */
export const INBOX_WORDS = 1 << 19;
/** No output sample is ever larger: −1 dBFS. */
export const CEILING = 0.891;

/** A command is a run of 32-bit floats: its kind, the number of words that follow, then those. */
export enum Command {
  /** setting, value */
  Set,
  /** inputs, lanes, outputs, gains[lane][input], gains[output][lane] */
  Route,
  /** voice, level, live input gain, then pitch, loss, input gain and output gain of each slot */
  Voice,
  /** voice. Silences it at once, for use by another layer. */
  ResetVoice,
  /** voice, contact time in frames, share[MAX_CHANNELS] of each lane, input gain of each slot */
  Strike,
}

export enum Setting {
  InputGain,
  /** Linear. 0 keeps the gate open. */
  GateThreshold,
  /** 0 to 1, after the limiter, so that turning down also lowers the ceiling. */
  MasterGain,
  /** A decay rate in 1/s, added to every mode. */
  ExtraDecay,
}

/** Places in the array of meters. Levels are linear peaks that fall slowly. */
export enum Meter {
  Inputs = 0,
  Outputs = 16,
  GateGain = 32,
  LimiterGain,
  RingingVoices,
  /** Counts input samples that were not finite. */
  BadSamples,
  Count,
}
