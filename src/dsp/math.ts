export const TAU = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

export const clamp = (value: number, min: number, max: number): number =>
  Math.min(max, Math.max(min, value));

export const lerp = (from: number, to: number, amount: number): number =>
  from + (to - from) * amount;

/** Equal steps give equal ratios. Falls back to equal differences where a ratio has no meaning. */
export const geometricLerp = (from: number, to: number, amount: number): number =>
  from > 0 && to > 0 ? from * (to / from) ** amount : lerp(from, to, amount);

export const dbToGain = (db: number): number => 10 ** (db / 20);

export const gainToDb = (gain: number): number => 20 * Math.log10(gain);

export const cents = (frequency: number, reference: number): number =>
  1200 * Math.log2(frequency / reference);
