// What the probe and its hosts agree on. This file compiles as AssemblyScript and as TypeScript.
// Positions are in metres from the middle of the workspace. The wall faces left, and runs along y.

/** The scene's `probe`: see src/scene/probe/schema.ts. */
export enum ProbeSetting {
  Wall,
  Stiffness,
  Damping,
  Impulse,
  SpringLimit,
  Friction,
  StickLength,
  SlipDrop,
  RibHeight,
  RibSpacing,
  RibSharpness,
  Roughness,
  Grain,
  Seed,
  Decay,
  Jitter,
  Offset,
  Count,
}

/** In seconds, either way. */
export const MAX_OFFSET = 0.25;

/** The columns of the trace, in newtons. */
export enum Trace {
  /** Out of the wall. */
  Normal,
  /** Along +y. */
  Tangential,
  Audio,
  Count,
}

/** Rows a second, as nearly as whole frames allow. */
export const TRACE_RATE = 1000;
export const TRACE_ROWS = 256;
/** Counts start again here, long before a 32-bit float would lose a step. */
export const COUNT_WRAP = 1 << 20;

/** The probe's part of the meters, from `Meter.Probe` on. */
export enum ProbeMeter {
  /** The force on the hand in newtons, in step with the engine's output. */
  ForceX,
  ForceY,
  /** Counts new contacts, and gives the speed of the last in m/s. */
  Hits,
  HitSpeed,
  /** A ring of `TRACE_ROWS` rows. */
  Trace,
}

/** Counts the rows. It lies behind them, so that it is copied to the page after them. */
export const ROWS_WRITTEN = ProbeMeter.Trace + TRACE_ROWS * Trace.Count;
export const PROBE_METERS = ROWS_WRITTEN + 1;
