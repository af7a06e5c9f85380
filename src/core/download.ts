/** Hands the user a file. */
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
