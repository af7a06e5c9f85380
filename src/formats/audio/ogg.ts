// The pages of an Ogg file. Its decoders skip their checksums, and play a damaged page as loud noise.

import { textAt, viewOf } from './signature';

const HEADER_BYTES = 27;
const CHECKSUM_AT = 22;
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

/** The file up to its first damaged page, and whether that is all of it. */
export function intactPages(bytes: Uint8Array) {
  let end = 0;
  let complete = false;
  while (textAt(bytes, end) === 'OggS' && end + HEADER_BYTES <= bytes.length) {
    // The header ends with the number of the page's segments, and their sizes follow.
    const sizes = bytes.subarray(end + HEADER_BYTES).subarray(0, bytes[end + HEADER_BYTES - 1]);
    const length = sizes.reduce((sum, size) => sum + size, HEADER_BYTES + sizes.length);
    const page = bytes.subarray(end, end + length);
    if (checksumOf(page) !== viewOf(page).getInt32(CHECKSUM_AT, true)) break;
    complete = (page[5] & LAST_PAGE) !== 0;
    end += length;
  }
  return { pages: bytes.subarray(0, end), complete };
}
