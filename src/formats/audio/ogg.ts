// The pages of an Ogg file. Its decoders skip their checksums, and play a damaged page as loud noise.

import { inMemory, textAt, viewOf, type Bytes } from './bytes';

const HEADER_BYTES = 27;
const CHECKSUM_AT = 22;
const MOST_SEGMENTS = 255;
const FIRST_PAGE = 2;
const LAST_PAGE = 4;
const POLYNOMIAL = 0x04c11db7;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? POLYNOMIAL : 0);
  return crc;
});

/** Of a page, whose own checksum counts as zeros. */
const checksumOf = (page: Uint8Array) =>
  page.reduce((crc, byte, at) => {
    const counted = at >= CHECKSUM_AT && at < CHECKSUM_AT + 4 ? 0 : byte;
    return (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ counted];
  }, 0);

/** In turn, for as long as one starts where the last one has ended. */
function* pagesOf(bytes: Bytes) {
  for (let at = 0; at + HEADER_BYTES <= bytes.length;) {
    const header = inMemory(bytes.subarray(at, at + HEADER_BYTES + MOST_SEGMENTS));
    if (textAt(header, 0) !== 'OggS') return;
    // The header ends with the number of the page's segments, and their sizes follow.
    const sizes = header.subarray(HEADER_BYTES).subarray(0, header[HEADER_BYTES - 1]);
    const end = sizes.reduce((sum, size) => sum + size, at + HEADER_BYTES + sizes.length);
    yield {
      at,
      end,
      isFirst: (header[5] & FIRST_PAGE) !== 0,
      isLast: (header[5] & LAST_PAGE) !== 0,
    };
    at = end;
  }
}

/** The file up to its first damaged page, and whether that is all of it. */
export function intactPages(bytes: Bytes) {
  let [length, complete] = [0, false];
  for (const { at, end, isLast } of pagesOf(bytes)) {
    const page = inMemory(bytes.subarray(at, end));
    if (checksumOf(page) !== viewOf(page).getInt32(CHECKSUM_AT, true)) break;
    [length, complete] = [end, isLast];
  }
  return { pages: bytes.subarray(0, length), complete };
}

/** An Ogg file may be a chain of whole ones, as radio recordings are. Any other file is one link. */
export function* linksOf(bytes: Bytes): Generator<Bytes> {
  let [start, ended] = [0, false];
  for (const { at, isFirst, isLast } of pagesOf(bytes)) {
    if (isFirst && ended) {
      yield bytes.subarray(start, at);
      start = at;
    }
    ended = isLast;
  }
  yield bytes.subarray(start);
}
