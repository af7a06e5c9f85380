// The rectangular volume of Müller-Tomfelde and Münch (2001).

/** X, Y and Z in m, and c in m/s. */
export interface Volume {
  length: number;
  width: number;
  height: number;
  soundSpeed: number;
}

export interface VolumeMode {
  /** l, m and n: half waves along the length, the width and the height. */
  orders: [number, number, number];
  frequency: number;
}

/** Eq. 1, for all modes up to a frequency. */
function modesUpTo({ length, width, height, soundSpeed }: Volume, limit: number): VolumeMode[] {
  const frequencyOf = (l: number, m: number, n: number) =>
    (soundSpeed / 2) * Math.sqrt((l / length) ** 2 + (m / width) ** 2 + (n / height) ** 2);
  const modes: VolumeMode[] = [];
  for (let n = 0; frequencyOf(0, 0, n) <= limit; n++) {
    for (let m = 0; frequencyOf(0, m, n) <= limit; m++) {
      for (let l = m + n === 0 ? 1 : 0; frequencyOf(l, m, n) <= limit; l++) {
        modes.push({ orders: [l, m, n], frequency: frequencyOf(l, m, n) });
      }
    }
  }
  return modes;
}

/** The lowest modes, ascending. */
export function volumeModes(volume: Volume, count: number): VolumeMode[] {
  const { length, width, height, soundSpeed } = volume;
  // Each step about doubles the number of modes, so the last one does half of the work.
  for (let limit = soundSpeed / Math.max(length, width, height); ; limit *= Math.cbrt(2)) {
    const modes = modesUpTo(volume, limit);
    if (modes.length >= count)
      return modes.sort((a, b) => a.frequency - b.frequency).slice(0, count);
  }
}

const standingWave = (order: number, place: number) =>
  order === 0 ? 1 : Math.SQRT2 * Math.cos(Math.PI * order * place);

/** The pressure under the top face, between rigid walls. Its mean square over that face is 1. */
export const volumeShape = ({ orders: [l, m] }: VolumeMode, x: number, y: number): number =>
  standingWave(l, x) * standingWave(m, y);

/** The mode's RMS under the top face, over its RMS in the whole volume. */
export const strengthAtTop = ({ orders: [, , n] }: VolumeMode): number => standingWave(n, 0);
