// The WAV file of a render, written while the sound is made.

import { writeFileSync, writeSync } from 'node:fs';
import { inPieces } from '../../formats/audio/bytes';
import { wavHeader, wavPieces } from '../../formats/audio/writeWav';
import { saveFile } from '../files';
import type { Storage } from '../storedBytes';

interface Rendering {
  sampleRate: number;
  channelCount: number;
  /** Unknown for a sound that lasts until it has rung out. */
  frames?: number;
  parts: Iterable<Float32Array[]>;
}

export function saveRendering(path: string, rendering: Rendering, storage: Storage): void {
  const { sampleRate, channelCount, frames, parts } = rendering;
  const frameBytes = Float32Array.BYTES_PER_ELEMENT * channelCount;
  const headerFor = (length: number) => wavHeader(sampleRate, channelCount, length / frameBytes);

  saveFile(path, (file, canGoBack) => {
    let pieces: Iterable<Uint8Array> = wavPieces(parts);
    let stated = (frames ?? 0) * frameBytes;
    // The header gives the length, so a pipe gets nothing until that is known.
    if (frames === undefined && !canGoBack) {
      const spool = storage.spool();
      for (const piece of pieces) stated = spool.add(piece);
      pieces = inPieces(spool.bytes());
    }
    writeFileSync(file, headerFor(stated));
    let written = 0;
    for (const piece of pieces) {
      writeFileSync(file, piece);
      written += piece.length;
    }
    if (written !== stated) writeSync(file, headerFor(written), 0, undefined, 0);
  });
}
