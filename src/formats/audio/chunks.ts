// The container of WAV and AIFF files: a list of chunks, each with a name and a size. A recorder fills
// in the sizes last, so they are often wrong, and the file's true length overrules them.

import { InputError, quoted } from '../errors';
import { inMemory, leadingZeros, textAt, viewOf, type Bytes } from './bytes';

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
/** RF64 and BW64 give this, and the true size in their ds64 chunk. */
const UNKNOWN_SIZE = 0xffffffff;
/** Tags and markers, which may follow the sound. They are looked for this near to the end. */
const TRAILERS = /^(LIST|id3 |ID3 |cue |smpl|bext|iXML|_PMX|MARK|NAME|ANNO|COMT)$/;
const TRAILER_BYTES = 2 ** 16;
/** Fewer stray bytes after the sound are not worth a remark. */
const STRAY_BYTES = 256;

/** A program that writes to a pipe claims 0, or about 2 or 4 GB, each by its own rounding. */
const isPlaceholder = (size: number) =>
  size === 0 || [2 ** 31, 2 ** 32].some((top) => size <= top && size >= top - 2 ** 25);

const isChunkId = (id: string) => /^[ -~]{4}$/.test(id);

/** The names of the two chunks that a sound needs. */
interface Names {
  format: string;
  data: string;
}

export function findChunks(bytes: Bytes, names: Names) {
  if (bytes.length < FILE_HEADER_BYTES) throw new InputError('The file is cut off in its header.');
  const field = (at: number, length: number) => viewOf(bytes.subarray(at, at + length));
  const littleEndian = !['RIFX', 'FORM'].includes(textAt(bytes, 0));
  const sizeAt = (at: number) => field(at + 4, 4).getUint32(0, littleEndian);

  /** Where the chunk at `at` ends, if one starts there. */
  function endOf(at: number): number {
    const isChunk = at + CHUNK_HEADER_BYTES <= bytes.length && isChunkId(textAt(bytes, at));
    return isChunk ? at + CHUNK_HEADER_BYTES + sizeAt(at) : Infinity;
  }

  /** A chunk of odd size is followed by a pad byte, which some writers leave out. */
  function after(start: number, size: number): number {
    const end = start + size;
    const padded = () =>
      !isChunkId(textAt(bytes, end)) || Object.values(names).includes(textAt(bytes, end + 1));
    return size % 2 === 1 && padded() ? end + 1 : end;
  }

  function onlyChunksFrom(at: number): boolean {
    while (endOf(at) <= bytes.length) at = after(at + CHUNK_HEADER_BYTES, sizeAt(at));
    return at >= bytes.length;
  }

  /** Where sound of unknown length ends. Tags that were played as sound would be a loud click. */
  function endOfSound(start: number): number {
    const first = Math.max(start, bytes.length - TRAILER_BYTES);
    const last = inMemory(bytes.subarray(first));
    let at = first;
    while (at < bytes.length && !(TRAILERS.test(textAt(last, at - first)) && onlyChunksFrom(at)))
      at++;
    return at;
  }

  /** What is wrong with a header whose sound does fit into the file. */
  function remarkOnRest(end: number, fileEnd: number): string | undefined {
    const rest = bytes.subarray(end);
    const isTag = endOf(end) <= bytes.length || /^(ID3|TAG|APE)/.test(textAt(rest, 0));
    if (rest.length > STRAY_BYTES && !isTag && leadingZeros(rest) < rest.length) {
      return `${rest.length} bytes follow the end that the header gives. They are left out.`;
    }
    // Writers differ in whether they count the pad byte and the first chunk header.
    if (fileEnd < end - 1 || fileEnd > bytes.length + CHUNK_HEADER_BYTES) {
      return 'The header gives a wrong size for the file. All of its sound was read.';
    }
  }

  let format: Bytes | undefined;
  let data: Bytes | undefined;
  let remark: string | undefined;
  let fileSize = sizeAt(0);
  let longDataSize: number | undefined;

  for (let at = FILE_HEADER_BYTES; !format || !data;) {
    const start = at + CHUNK_HEADER_BYTES;
    const available = bytes.length - start;
    if (available < 0) {
      const missing = format ? names.data : names.format;
      throw new InputError(`The file ends without a ${missing.trim()} chunk.`);
    }
    const id = textAt(bytes, at);
    if (!isChunkId(id)) throw new InputError(`The file is damaged: no chunk starts at byte ${at}.`);
    let size = sizeAt(at);
    if (id === names.data && available > 0) {
      if (size === UNKNOWN_SIZE) size = longDataSize ?? size;
      if (size > available || (size === 0 && !onlyChunksFrom(start))) {
        const found = endOfSound(start) - start;
        remark = isPlaceholder(size)
          ? 'The header gives no length, so the file was read to its end.'
          : `The file is cut off, or its header is wrong: it has ${found} of ${size} bytes of sound. Those were read.`;
        size = found;
      } else remark = remarkOnRest(after(start, size), CHUNK_HEADER_BYTES + fileSize);
    }
    if (size > available) {
      throw new InputError(
        `The file is cut off: its ${quoted(id.trim())} chunk has ${available} of ${size} bytes.`,
      );
    }
    const body = bytes.subarray(start, start + size);
    if (id === names.format) format = body;
    if (id === names.data) data = body;
    if (id === 'ds64' && size >= 16) {
      fileSize = Number(field(start, 8).getBigUint64(0, true));
      longDataSize = Number(field(start + 8, 8).getBigUint64(0, true));
    }
    at = after(start, size);
  }
  return { format, data, littleEndian, remark };
}
