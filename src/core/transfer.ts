// Files that come from the user, and files that go to them.

import { checkSize, MAX_DOCUMENT_BYTES, parseJson } from '../formats/document';

export function download(name: string, extension: string, content: BlobPart): void {
  const link = document.createElement('a');
  const stem = name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  link.download = `${stem.toLowerCase() || 'altar'}.${extension}`;
  link.href = URL.createObjectURL(new Blob([content]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const downloadJson = (name: string, document: unknown) =>
  download(name, 'json', `${JSON.stringify(document, null, 2)}\n`);

export async function readBytes(file: File, limit = MAX_DOCUMENT_BYTES) {
  checkSize(file.size, limit);
  return new Uint8Array(await file.arrayBuffer());
}

export const readJson = async (file: File) => parseJson(await readBytes(file));
