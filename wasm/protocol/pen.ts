// What the pens and their driver agree on. This file compiles as AssemblyScript and as TypeScript.

/** What a moving pen sounds like. Times are in frames, and frequencies in cycles per frame. */
export enum Stroke {
  /** How long the pen sounds if no further move arrives. 0 leaves the time that remains as it is. */
  Hold,
  Level,
  PlateGain,
  TubeGain,
  TubeDelay,
  Reflection,
  MicroGain,
  LowEdge,
  HighEdge,
  /** Zero over pole in each section of the slope filter. */
  SlopeRatio,
  PulseGain,
  PulseRate,
  PulseWidth,
  PulseSmoothing,
  PulseCentre,
  /** Standard deviations: as shares of the mean, but the centre's in octaves. */
  RateSpread,
  WidthSpread,
  CentreSpread,
  AmplitudeSpread,
  Count,
}

/** The slope filter has first-order sections with poles this far apart, from the lowest in Hz. */
export const SLOPE_SECTIONS = 5;
export const SLOPE_SPACING = 4;
export const SLOPE_LOWEST = 50;
/** 1/Q of an asperity's band. */
export const PULSE_DAMPING = 0.45;
/** No filter is tuned higher than this, in cycles per frame. */
export const HIGHEST_TUNING = 0.46;
