// The last seconds of a microphone, in memory that the audio thread writes and the page reads.

export const TAP_PROCESSOR = 'tap';
const FRAMES = 2 ** 20;

export interface TapRing {
  /** One count: the frames written so far. */
  written: Uint32Array;
  channels: Float32Array[];
}

export const createTapRing = (length: number): TapRing => ({
  written: new Uint32Array(new SharedArrayBuffer(4)),
  channels: Array.from({ length }, () => new Float32Array(new SharedArrayBuffer(4 * FRAMES))),
});

/** Audio thread. Does not allocate. */
export function writeRing({ written, channels }: TapRing, block: Float32Array[]): void {
  if (block.length < channels.length) return;
  const start = written[0];
  for (let c = 0; c < channels.length; c++) {
    for (let n = 0; n < block[c].length; n++) channels[c][(start + n) % FRAMES] = block[c][n];
  }
  Atomics.add(written, 0, block[0].length);
}

/** Page. */
export const readRing = ({ channels }: TapRing, from: number, to: number): Float32Array[] =>
  channels.map((ring) => new Float32Array(to - from).map((_, n) => ring[(from + n) % FRAMES]));
