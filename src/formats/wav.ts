// WAV files, in and out. The readers of all kinds of audio files are in audio/.

export { readWav } from './audio/readWav';
export type { Wav } from './audio/sound';
export { writeWav } from './audio/writeWav';
