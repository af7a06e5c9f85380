// Files that the user drops on the page or picks.

import { TABLE_LIMITS } from '../formats/columns';
import { checkSize, isRecord, MAX_DOCUMENT_BYTES, parseJson } from '../formats/document';
import { defaultRig, parseRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { playFile } from './input';
import { attempt } from './notices';
import { replaceRig } from './rig';
import { openScene } from './scene';
import { showView } from './view';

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

export async function importCsv(file: File): Promise<void> {
  const { openCsv } = await import('../features/data/edits');
  await openCsv(file.name, await readBytes(file, TABLE_LIMITS.bytes));
  showView('data');
}

function isRig(json: unknown): boolean {
  if (!isRecord(json) || 'zones' in json || 'factors' in json) return false;
  return Object.keys(defaultRig()).some((key) => key !== 'version' && key in json);
}

async function importDocument(file: File): Promise<void> {
  const json = parseJson(await readBytes(file));
  if (isRig(json)) {
    replaceRig(parseRig(json));
    return showView('rig');
  }
  if (!isRecord(json) || !('factors' in json)) return openScene(parseScene(json));
  const { addStudy } = await import('../features/study/library');
  await addStudy(json, file.size);
  showView('study');
}

function openerFor({ name }: File) {
  if (/\.json$/i.test(name)) return importDocument;
  // A workbook goes to the CSV reader too, which says how to save it.
  return /\.(csv|tsv|tab|txt|xlsx?|ods)$/i.test(name) ? importCsv : playFile;
}

export const openDroppedFile = (file: File) => withFile(file, openerFor(file));
