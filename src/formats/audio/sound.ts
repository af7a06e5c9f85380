// A sound in memory, from a file of any kind or from a recording.

export interface Wav {
  sampleRate: number;
  /** All of one length. Full scale is 1, and float files may go beyond it. */
  channels: Float32Array[];
  /** What was wrong with the file that it came from, if anything. */
  remarks?: string[];
}

export function withRemarks(sound: Wav, ...found: (string | false | undefined)[]): Wav {
  const remarks = found.filter((remark) => typeof remark === 'string');
  return remarks.length > 0 ? { ...sound, remarks } : sound;
}
