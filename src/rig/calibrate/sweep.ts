// The exponential sine sweep method (Farina 2000).

import { crossSpectrum, fft, powerOf, weighted, type Spectrum } from '../../dsp/fft';
import { TAU } from '../../dsp/math';
import { fadeOut } from '../../dsp/spectrum';

/** Short, so that the sweep still has energy at its highest frequency. */
const FADE_FRAMES = 16;

/** Frequencies are in cycles a frame. It starts at zero phase, and so needs no fade-in. */
export function exponentialSweep(frames: number, from: number, to: number, amplitude: number) {
  const rate = Math.log(to / from) / frames;
  const sweep = new Float32Array(frames).map(
    (_, i) => amplitude * Math.sin((TAU * from * Math.expm1(rate * i)) / rate),
  );
  fadeOut(sweep, frames, FADE_FRAMES);
  return sweep;
}

/**
 * Returns the function from a recording of `played` to the transfer function between them. Bins with
 * less than `floor` times the mean power are held back, at the price of ringing before the onset.
 */
export function deconvolver(played: ArrayLike<number>, size: number, floor: number) {
  const source = fft(played, size);
  const power = powerOf(source);
  const least = (floor * power.reduce((a, b) => a + b)) / power.length + Number.MIN_VALUE;
  const inverse = weighted(
    source,
    power.map((value) => (value > 0 ? 1 / (value + least) : 0)),
  );
  return (recorded: ArrayLike<number>): Spectrum => crossSpectrum(fft(recorded, size), inverse);
}
