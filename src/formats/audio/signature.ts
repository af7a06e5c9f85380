// Tells audio files apart by their first bytes, as their names are often wrong.

import { inMemory, leadingZeros, textAt, type Bytes } from './bytes';

const SIGNATURES = {
  WAV: /^(RIFF|RIFX|RF64|BW64)(.{4}WAVE|.{0,7}$)/s,
  AIFF: /^FORM.{4}AIF[FC]/s,
  FLAC: /^fLaC/,
  // An Ogg stream names its codec after the header of its first page.
  'Ogg FLAC': /^OggS.{25}FLAC/s,
  'Ogg Vorbis': /^OggS.{25}vorbis/s,
  'Ogg Opus': /^OggS.{24}OpusHead/s,
  Ogg: /^OggS/,
  // A frame of layer II or III. That of layer I could be the start of a UTF-16 text.
  MP3: /^\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd]/,
  AAC: /^\xff[\xf0\xf1\xf8\xf9]/,
  CAF: /^caff/,
  Wave64: /^riff/,
  MP4: /^.{4}ftyp/s,
  WebM: /^.E\xdf\xa3/s,
};
const SIGNATURE_BYTES = 36;
const ID3_HEADER_BYTES = 10;

export type AudioKind = keyof typeof SIGNATURES;

/** Taggers put ID3 tags before files of any kind, and some pad them with zeros. */
export function withoutTags(bytes: Bytes): Bytes {
  let at = 0;
  for (;;) {
    const header = inMemory(bytes.subarray(at, at + ID3_HEADER_BYTES));
    if (textAt(header, 0, 3) !== 'ID3' || !(header[3] <= 4)) return bytes.subarray(at);
    const size = header.subarray(6).reduce((sum, sevenBits) => 128 * sum + sevenBits, 0);
    const hasFooter = header[5] & 0x10;
    at += size + ID3_HEADER_BYTES * (hasFooter ? 2 : 1);
    at += leadingZeros(bytes.subarray(at));
  }
}

export function kindOf(bytes: Bytes): AudioKind | undefined {
  const content = withoutTags(bytes);
  const head = textAt(content, 0, SIGNATURE_BYTES);
  const kind = (Object.keys(SIGNATURES) as AudioKind[]).find((one) => SIGNATURES[one].test(head));
  // An MP3 file that was cut from a stream may start in the middle of a frame.
  return kind ?? (content.length < bytes.length ? 'MP3' : undefined);
}
