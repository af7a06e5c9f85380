// The user's files. Every failure becomes an InputError that starts with the file's name.

import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkSize, MAX_DOCUMENT_BYTES, parseJson } from '../formats/document';
import { errorMessage, InputError } from '../formats/errors';
import { parseRig } from '../rig/rig';
import { parseScene } from '../scene/scene';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'Part of the path is not a folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
};

/** Does work on a file, and puts the file's name before any error. */
export function naming<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error);
    throw new InputError(`${path}: ${cause}`);
  }
}

export const read = <T>(path: string, limit: number, parse: (bytes: Uint8Array) => T) =>
  naming(path, () => {
    checkSize(statSync(path).size, limit);
    return parse(readFileSync(path));
  });

export const loadScene = (path: string) =>
  read(path, MAX_DOCUMENT_BYTES, (bytes) => parseScene(parseJson(bytes)));

export const loadRig = (path: string) =>
  read(path, MAX_DOCUMENT_BYTES, (bytes) => parseRig(parseJson(bytes)));

export const textOf = (path: string): string | undefined =>
  existsSync(path) ? naming(path, () => readFileSync(path, 'utf8')) : undefined;

/** Refuses, before any long work, an output that has no folder or is an input under any name. */
export function checkOutput(path: string, inputs: string[]): void {
  naming(path, () => {
    statSync(dirname(path));
    const output = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (output?.isDirectory()) throw new InputError(CAUSES.EISDIR);
    if (!output?.isFile()) return;
    for (const input of inputs) {
      const { dev, ino } = statSync(input, { bigint: true });
      if (dev === output.dev && ino === output.ino) {
        throw new InputError(`--output would overwrite the input ${input}. Choose another name.`);
      }
    }
  });
}

/** Writes into an open file. A pipe or a device cannot go back to a place that it has passed. */
type Writer = (file: number, canGoBack: boolean) => void;

function writeTo(path: string, write: Writer, canGoBack: boolean, mode?: number): void {
  const file = openSync(path, 'w', mode);
  try {
    write(file, canGoBack);
  } finally {
    closeSync(file);
  }
}

/** Writes the file whole or not at all. */
export function saveFile(path: string, content: Uint8Array | Writer): void {
  const write: Writer =
    typeof content === 'function' ? content : (file) => writeFileSync(file, content);
  naming(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writeToStream(path, write);
    const target = existing ? realpathSync(path) : path;
    const draft = join(dirname(target), `.altar-${randomUUID()}.tmp`);
    try {
      writeTo(draft, write, true, existing?.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** As `saveFile`, and makes the folders that are missing. */
export function writeText(path: string, text: string): void {
  naming(path, () => mkdirSync(dirname(path), { recursive: true }));
  saveFile(path, Buffer.from(text));
}

/** A pipe or a device must not be replaced by a file, and its reader may leave early. */
function writeToStream(path: string, write: Writer): void {
  try {
    writeTo(path, write, false);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}
