// Tells audio files apart by their first bytes, as their names are often wrong.

/** Bytes as text, one character each. */
export const textAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array) =>
  new DataView(buffer, byteOffset, length);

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
export function withoutTags(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (textAt(bytes, at, 3) === 'ID3' && bytes[at + 3] <= 4) {
    const size = bytes
      .subarray(at + 6, at + 10)
      .reduce((sum, sevenBits) => 128 * sum + sevenBits, 0);
    const hasFooter = bytes[at + 5] & 0x10;
    at += size + ID3_HEADER_BYTES * (hasFooter ? 2 : 1);
    while (bytes[at] === 0) at++;
  }
  return bytes.subarray(at);
}

export function kindOf(bytes: Uint8Array): AudioKind | undefined {
  const content = withoutTags(bytes);
  const head = textAt(content, 0, SIGNATURE_BYTES);
  const kind = (Object.keys(SIGNATURES) as AudioKind[]).find((one) => SIGNATURES[one].test(head));
  // An MP3 file that was cut from a stream may start in the middle of a frame.
  return kind ?? (content.length < bytes.length ? 'MP3' : undefined);
}
