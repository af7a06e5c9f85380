// The container of a WAV file: RIFF, its big-endian twin RIFX, and RF64 or BW64 with 64-bit sizes.

import { InputError, quoted } from './errors';

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const UNKNOWN_SIZE = 0xffffffff;

const OTHER_FORMATS: [RegExp, string][] = [
  [/^ID3/, 'MP3'],
  [/^fLaC/, 'FLAC'],
  [/^OggS/, 'Ogg'],
  [/^FORM/, 'AIFF'],
  [/^caff/, 'CAF'],
  [/^riff/, 'Wave64'],
  [/^.{4}ftyp/s, 'MP4'],
];

/** A program that writes to a pipe claims about 2 or 4 GB, each by its own rounding. */
const isPlaceholder = (size: number) =>
  [2 ** 31, 2 ** 32].some((top) => size <= top && size >= top - 2 ** 17);

const isChunkId = (id: string) => /^[ -~]{4}$/.test(id);

function checkSignature(head: string): void {
  if (head === '') throw new InputError('The file is empty.');
  if (/^(RIFF|RIFX|RF64|BW64)/.test(head)) {
    if (head.length < FILE_HEADER_BYTES) throw new InputError('The file is cut off in its header.');
    if (head.endsWith('WAVE')) return;
  }
  const other = OTHER_FORMATS.find(([signature]) => signature.test(head));
  throw new InputError(
    other ? `The file is ${other[1]}, not WAV. Convert it to WAV.` : 'The file is not a WAV file.',
  );
}

export function findChunks(bytes: Uint8Array) {
  const text = (at: number, length = 4) => String.fromCharCode(...bytes.subarray(at, at + length));
  const viewOf = (at: number, size: number) =>
    new DataView(bytes.buffer, bytes.byteOffset + at, size);
  checkSignature(text(0, FILE_HEADER_BYTES));
  const file = viewOf(0, bytes.length);
  const littleEndian = text(0) !== 'RIFX';

  let format: DataView | undefined;
  let data: DataView | undefined;
  // The writer never filled in the length, so the data runs to the end, even to mid-frame.
  let streamed = false;
  // Recorders often get the file's size slightly wrong, so it only tells an unfinished file apart.
  let fileSize = file.getUint32(4, littleEndian);
  let longDataSize: number | undefined;

  for (let at = FILE_HEADER_BYTES; !format || !data;) {
    const start = at + CHUNK_HEADER_BYTES;
    const available = bytes.length - start;
    if (available < 0) {
      throw new InputError(`The file ends without a ${format ? 'data' : 'fmt'} chunk.`);
    }
    const id = text(at);
    if (!isChunkId(id)) throw new InputError(`The file is damaged: no chunk starts at byte ${at}.`);
    let size = file.getUint32(at + 4, littleEndian);
    if (id === 'data') {
      const long = size === UNKNOWN_SIZE ? longDataSize : undefined;
      size = long ?? size;
      streamed =
        size === 0
          ? fileSize <= start || isPlaceholder(fileSize)
          : long === undefined && size > available && isPlaceholder(size);
      if (streamed) size = available;
    }
    if (size > available) {
      throw new InputError(
        `The file is cut off: its ${quoted(id.trim())} chunk has ${available} of ${size} bytes.`,
      );
    }
    if (id === 'fmt ') format = viewOf(start, size);
    if (id === 'data') data = viewOf(start, size);
    if (id === 'ds64' && size >= 16) {
      fileSize = Number(file.getBigUint64(start, true));
      longDataSize = Number(file.getBigUint64(start + 8, true));
    }
    at = start + size;
    // A chunk of odd size is followed by a pad byte, which some writers leave out.
    if (size % 2 === 1 && !(isChunkId(text(at)) && !/^(fmt |data)$/.test(text(at + 1)))) at++;
  }
  return { format, data, littleEndian, streamed };
}
