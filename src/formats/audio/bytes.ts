// A file's bytes, which a reader may take a few at a time, so that a long file need not fit into memory.

/** Bytes that stay where they are until they are asked for. */
export interface StoredBytes {
  readonly length: number;
  /** As that of a `Uint8Array`, for places from 0 up. */
  subarray(from: number, to?: number): StoredBytes;
  /** Fills all of `into`, from the first byte on. */
  copyTo(into: Uint8Array): void;
}

export type Bytes = Uint8Array | StoredBytes;

const PIECE_BYTES = 2 ** 16;

export function copyBytes(bytes: Bytes, into: Uint8Array): Uint8Array {
  if ('copyTo' in bytes) bytes.copyTo(into);
  else into.set(bytes.subarray(0, into.length));
  return into;
}

export const inMemory = (bytes: Bytes): Uint8Array =>
  'copyTo' in bytes ? copyBytes(bytes, new Uint8Array(bytes.length)) : bytes;

export function* inPieces(bytes: Bytes, size = PIECE_BYTES): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield inMemory(bytes.subarray(at, at + size));
}

export function leadingZeros(bytes: Bytes): number {
  let count = 0;
  for (const piece of inPieces(bytes)) {
    const first = piece.findIndex(Boolean);
    if (first >= 0) return count + first;
    count += piece.length;
  }
  return count;
}

/** Bytes as text, one character each. */
export const textAt = (bytes: Bytes, at: number, length = 4): string =>
  String.fromCharCode(...inMemory(bytes.subarray(at, at + length)));

export function viewOf(bytes: Bytes): DataView {
  const { buffer, byteOffset, length } = inMemory(bytes);
  return new DataView(buffer, byteOffset, length);
}
