// Small numeric helpers that every folder may use.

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

/** Seeded numbers from 0 up to 1, by the SplitMix32 recipe. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function concatenate(parts: ArrayLike<number>[]): Float32Array {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
