// Bytes that stay on the disk, so that a sound of any length takes little memory.

import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Bytes, StoredBytes } from '../formats/audio/bytes';
import { checkSize } from '../formats/document';
import { InputError } from '../formats/errors';
import { naming } from './files';

/** A spool needs no file up to this size. */
const MOST_IN_MEMORY = 2 ** 24;
const PIECE_BYTES = 2 ** 16;

function bytesIn(file: number, start: number, end: number): StoredBytes {
  const place = (at: number) => Math.min(start + at, end);
  return {
    length: end - start,
    subarray: (from, to = Infinity) => bytesIn(file, place(from), place(Math.max(from, to))),
    copyTo(into) {
      for (let done = 0; done < into.length;) {
        const count = readSync(file, into, done, into.length - done, start + done);
        if (count === 0) throw new InputError('The input was cut off while it was being read.');
        done += count;
      }
    },
  };
}

/** Keeps files open for as long as their bytes are read. */
export class Storage {
  private readonly files: number[] = [];

  /** A pipe can be read only once, so it is copied. */
  open(path: string, limit: number): Bytes {
    const file = this.keep(openSync(path, 'r'));
    const stats = fstatSync(file);
    checkSize(stats.size, limit);
    if (stats.isFile() && stats.size > 0) return bytesIn(file, 0, stats.size);
    const [spool, piece] = [this.spool(), new Uint8Array(PIECE_BYTES)];
    for (let count; (count = readSync(file, piece)) > 0;)
      checkSize(spool.add(piece.subarray(0, count)), limit);
    return spool.bytes();
  }

  /** Collects bytes, in a temporary file once they are many. `add` copies them, and gives the total. */
  spool() {
    const memory = new Uint8Array(MOST_IN_MEMORY);
    let file: number | undefined;
    let length = 0;
    return {
      add: (piece: Uint8Array): number => {
        if (length + piece.length <= memory.length) memory.set(piece, length);
        else {
          naming(tmpdir(), () => {
            if (file === undefined)
              writeFileSync((file = this.temporary()), memory.subarray(0, length));
            writeFileSync(file, piece);
          });
        }
        return (length += piece.length);
      },
      bytes: (): Bytes =>
        file === undefined ? memory.subarray(0, length) : bytesIn(file, 0, length),
    };
  }

  close(): void {
    for (const file of this.files.splice(0)) closeSync(file);
  }

  private keep(file: number): number {
    this.files.push(file);
    return file;
  }

  /** It loses its name at once, so that not even a crash leaves it behind. */
  private temporary(): number {
    const path = join(tmpdir(), `altar-${randomUUID()}.tmp`);
    const file = this.keep(openSync(path, 'wx+', 0o600));
    rmSync(path);
    return file;
  }
}

export async function withStorage<T>(work: (storage: Storage) => Promise<T>): Promise<T> {
  const storage = new Storage();
  return work(storage).finally(() => storage.close());
}
