// A sound from a file of any kind, or from a recording.

export interface Wav {
  sampleRate: number;
  /** All of one length. Full scale is 1, and float files may go beyond it. */
  channels: Float32Array[];
  /** What was wrong with the file that it came from, if anything. */
  remarks?: string[];
}

/** A sound that is decoded as it is asked for. */
export interface StoredSound extends Omit<Wav, 'channels'> {
  channelCount: number;
  frames: number;
  /** Fills arrays of one length with the first channels, from a frame on. They must not reach past the end. */
  read(from: number, into: Float32Array[]): void;
}

export type Sound = Wav | StoredSound;

export const framesOf = (sound: Sound): number =>
  'channels' in sound ? (sound.channels[0]?.length ?? 0) : sound.frames;

export const roomFor = (channelCount: number, frames: number): Float32Array[] =>
  Array.from({ length: channelCount }, () => new Float32Array(frames));

export function readWhole(sound: Sound): Wav {
  if ('channels' in sound) return sound;
  const { channelCount, frames, read, ...rest } = sound;
  const channels = roomFor(channelCount, frames);
  read(0, channels);
  return { ...rest, channels };
}

export function withRemarks<S extends Sound>(
  sound: S,
  ...found: (string | false | undefined)[]
): S {
  const remarks = found.filter((remark) => typeof remark === 'string');
  return remarks.length > 0 ? { ...sound, remarks } : sound;
}
