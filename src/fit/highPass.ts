// Takes an offset, the slow swing of a large plate, and rumble, out of a signal.

export function withoutOffset(signal: Float32Array | Float64Array): Float32Array {
  let sum = 0;
  for (const x of signal) sum += x;
  const mean = sum / signal.length;
  return new Float32Array(signal.length).map((_, n) => signal[n] - mean);
}

/** The damping ratios of the two halves of a fourth-order Butterworth filter. */
const DAMPINGS = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];

/** Falls by 24 dB an octave below `cutoff`, which is in cycles per sample. It starts without a step. */
export function highPass(signal: ArrayLike<number>, cutoff: number): Float32Array {
  const output = new Float32Array(signal.length).map((_, n) => signal[n] - signal[0]);
  const gain = Math.tan(Math.PI * Math.min(cutoff, 0.25));
  // Each half is a state-variable filter, which stays exact far below the sample rate.
  for (const damping of DAMPINGS) {
    const feedback = 2 * damping + gain;
    let [band, low] = [0, 0];
    for (let n = 0; n < output.length; n++) {
      const high = (output[n] - feedback * band - low) / (1 + gain * feedback);
      low += 2 * gain * (band + gain * high);
      band += 2 * gain * high;
      output[n] = high;
    }
  }
  return output;
}
