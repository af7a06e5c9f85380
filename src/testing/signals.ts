// Test signals and measurements. They share no code with the engine.

export const sine = (frequency, seconds, amplitude = 1, sampleRate = 48_000) =>
  Float32Array.from(
    { length: Math.round(seconds * sampleRate) },
    (_, i) => amplitude * Math.sin((2 * Math.PI * frequency * i) / sampleRate),
  );

export function noise(length, amplitude = 1, seed = 1) {
  return Float32Array.from({ length }, () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return amplitude * (seed / 2 ** 31 - 1);
  });
}

export function join(...parts) {
  const joined = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

/** NaN if any sample is. */
export const peak = (signal) => signal.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
export const rms = (signal) => Math.sqrt(signal.reduce((sum, x) => sum + x * x, 0) / signal.length);
export const db = (ratio) => 20 * Math.log10(ratio);

/** Amplitude and phase at one frequency, through a Blackman–Harris window. */
export function tone(
  signal,
  frequency,
  sampleRate = 48_000,
  start = 0,
  length = signal.length - start,
) {
  let [re, im, weight] = [0, 0, 0];
  for (let i = 0; i < length; i++) {
    const w = (2 * Math.PI * (i + 0.5)) / length;
    const window =
      0.35875 - 0.48829 * Math.cos(w) + 0.14128 * Math.cos(2 * w) - 0.01168 * Math.cos(3 * w);
    const angle = (2 * Math.PI * frequency * (start + i)) / sampleRate;
    re += window * signal[start + i] * Math.cos(angle);
    im -= window * signal[start + i] * Math.sin(angle);
    weight += window;
  }
  return { amplitude: (2 * Math.hypot(re, im)) / weight, phase: Math.atan2(im, re) };
}

/** Pitch and T60 of the partial near `guess`, from how its phase and level move between two windows. */
export function partial(
  signal,
  guess,
  sampleRate = 48_000,
  start = 0,
  length = signal.length - start,
) {
  const [window, hop] = [Math.floor(length * 0.75), Math.floor(length * 0.25)];
  const [a, b] = [0, hop].map((at) => tone(signal, guess, sampleRate, start + at, window));
  const turn = Math.atan2(Math.sin(b.phase - a.phase), Math.cos(b.phase - a.phase));
  return {
    frequency: guess + (turn * sampleRate) / (2 * Math.PI * hop),
    t60: (60 * hop) / sampleRate / db(a.amplitude / b.amplitude),
    amplitude: a.amplitude,
  };
}

/** Pitch and T60 of a lone damped sine, by fitting x[n+k] = a·x[n] + b·x[n−k] (Prony). */
export function dampedSine(signal, lag, sampleRate) {
  let [xx, xy, yy, xz, yz] = [0, 0, 0, 0, 0];
  for (let n = lag; n < signal.length - lag; n++) {
    const [y, x, z] = [signal[n - lag], signal[n], signal[n + lag]];
    xx += x * x;
    xy += x * y;
    yy += y * y;
    xz += x * z;
    yz += y * z;
  }
  const determinant = xx * yy - xy * xy;
  const a = (xz * yy - yz * xy) / determinant;
  const radius = Math.sqrt((xz * xy - yz * xx) / determinant);
  return {
    frequency: (Math.acos(a / (2 * radius)) * sampleRate) / (2 * Math.PI * lag),
    t60: (-60 * lag) / sampleRate / db(radius),
  };
}

export const cents = (frequency, reference) => 1200 * Math.log2(frequency / reference);

export const difference = (a, b) => a.map((x, i) => x - b[i]);

/** Fourth differences: gain 1 at Nyquist and −95 dB at 1/48 of the sample rate. Clicks stand out. */
export function treble(signal) {
  let rest = Float64Array.from(signal);
  for (let order = 0; order < 4; order++) {
    rest = difference(rest.subarray(1), rest).map((x) => x / 2);
  }
  return rest;
}
