// Files that the user drops on the page or picks.

import { checkSize, MAX_DOCUMENT_BYTES, parseJson } from '../formats/document';
import { parseScene } from '../scene/scene';
import { playFile } from './input';
import { attempt } from './notices';
import { openScene } from './scene';

export async function readBytes(file: File, limit = MAX_DOCUMENT_BYTES): Promise<Uint8Array> {
  checkSize(file.size, limit);
  return new Uint8Array(await file.arrayBuffer());
}

/** Runs `open`. If the file is refused, the user is told why, and nothing has changed. */
export const withFile = (file: File, open: (file: File) => Promise<void>) =>
  attempt('file', `“${file.name}” was not opened.`, () => open(file));

export async function importScene(file: File): Promise<void> {
  openScene(parseScene(parseJson(await readBytes(file))));
}

export const openDroppedFile = (file: File) =>
  withFile(file, /\.json$/i.test(file.name) ? importScene : playFile);
