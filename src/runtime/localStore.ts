// Small settings that belong to this browser. Its storage may be full, or forbidden.

/** Nothing, if there is none or the storage cannot be read. */
export function readLocal(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** With no text, the key is removed. Throws if the storage refuses. */
export function writeLocal(key: string, text?: string): void {
  if (text === undefined) localStorage.removeItem(key);
  else localStorage.setItem(key, text);
}

/** As `writeLocal`, for what the page can do without. */
export function tryWriteLocal(key: string, text?: string): void {
  try {
    writeLocal(key, text);
  } catch {
    // The next start finds nothing, as the first one did.
  }
}
