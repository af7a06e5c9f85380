// The user's audio files. A decoder for compressed sound is loaded only when a file needs it.

import { readAudio, type Decompress } from '../formats/audio/read';
import type { AudioKind } from '../formats/audio/signature';
import { errorMessage, InputError } from '../formats/errors';
import type { Wav } from '../formats/wav';
import type { Context } from './context';
import { loadAudioBytes } from './files';

interface Decoded {
  sampleRate: number;
  channelData: Float32Array[];
}

interface Decoder {
  ready: Promise<void>;
  decodeFile(bytes: Uint8Array): Promise<Decoded> | Decoded;
  free(): void;
}

const flac = async () => new (await import('@wasm-audio-decoders/flac')).FLACDecoder();

async function mp3(): Promise<Decoder> {
  const decoder = new (await import('mpg123-decoder')).MPEGDecoder();
  return {
    ready: decoder.ready,
    free: () => decoder.free(),
    decodeFile(bytes) {
      const { sampleRate, channelData } = decoder.decode(bytes);
      // It doubles a mono file's channel, which would then feed only two of a rig's pickups.
      const [left, right] = channelData;
      return {
        sampleRate,
        channelData: left.every((x, i) => x === right[i]) ? [left] : channelData,
      };
    },
  };
}

const DECODERS: Partial<Record<AudioKind, () => Promise<Decoder>>> = {
  FLAC: flac,
  'Ogg FLAC': flac,
  'Ogg Vorbis': async () =>
    new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder(),
  'Ogg Opus': async () => new (await import('ogg-opus-decoder')).OggOpusDecoder(),
  MP3: mp3,
};

const decompress: Decompress = async (bytes, kind) => {
  const decoder = kind && (await DECODERS[kind]?.());
  if (!decoder) return undefined;
  await decoder.ready;
  try {
    const { sampleRate, channelData } = await decoder.decodeFile(bytes);
    return { sampleRate, channels: channelData };
  } finally {
    decoder.free();
  }
};

export function printRemarks(context: Context, path: string, remarks: string[] = []): void {
  for (const remark of remarks) context.err(`altar: ${path}: ${remark}\n`);
}

/** Says on stderr what was wrong with the file. */
export async function loadAudio(path: string, context: Context): Promise<Wav> {
  const sound = await readAudio(loadAudioBytes(path), decompress).catch((error: unknown) => {
    throw new InputError(`${path}: ${errorMessage(error)}`);
  });
  printRemarks(context, path, sound.remarks);
  return sound;
}
