/** Eq. 19: above this frequency, in Hz, the dent that a strike makes softens the sound. */
export const hardnessCutoff = (brinell: number): number =>
  Math.exp(0.416 * Math.log(brinell) + 7.6783);

/** The third-order low-pass that stands in for the Hann window's spectrum. */
export function hardnessGain(frequency: number, cutoff: number): number {
  const ratio = frequency / cutoff;
  const cube = ratio * ratio * ratio;
  return 1 / Math.sqrt(1 + cube * cube);
}
