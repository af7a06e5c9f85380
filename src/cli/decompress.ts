// Compressed sound, a piece at a time. A decoder is loaded only when a file needs it.

import { inPieces, type Bytes } from '../formats/audio/bytes';
import { linksOf } from '../formats/audio/ogg';
import type { AudioKind } from '../formats/audio/signature';

export interface Decoded {
  sampleRate: number;
  channelData: Float32Array[];
}

interface Decoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Promise<Decoded> | Decoded;
  /** Gives the rest of a file, and gets ready for another. */
  flush?(): Promise<Decoded>;
  free(): void;
}

/** Small, because silence can be ten thousand times as large when it is decoded. */
const PIECE_BYTES = 2 ** 11;

const flac = async () => new (await import('@wasm-audio-decoders/flac')).FLACDecoder();

const DECODERS: Partial<Record<AudioKind, () => Promise<Decoder>>> = {
  FLAC: flac,
  'Ogg FLAC': flac,
  'Ogg Vorbis': async () =>
    new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder(),
  'Ogg Opus': async () => new (await import('ogg-opus-decoder')).OggOpusDecoder(),
  MP3: async () => new (await import('mpg123-decoder')).MPEGDecoder(),
};

export const canDecode = (kind?: AudioKind): kind is AudioKind =>
  kind !== undefined && kind in DECODERS;

/** Some of the parts may be empty. */
export async function* decodedParts(bytes: Bytes, kind: AudioKind): AsyncGenerator<Decoded> {
  const decoder = await DECODERS[kind]?.();
  if (!decoder) return;
  await decoder.ready;
  try {
    for (const link of linksOf(bytes)) {
      for (const piece of inPieces(link, PIECE_BYTES)) yield await decoder.decode(piece);
      if (decoder.flush) yield await decoder.flush();
    }
  } finally {
    decoder.free();
  }
}
