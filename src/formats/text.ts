export interface DecodedText {
  text: string;
  /** The bytes were not Unicode and were read as Windows-1252, so accents may be wrong. */
  guessedEncoding: boolean;
}

function wideEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, the zero half of an opening Latin letter gives UTF-16 away.
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
}

/** Reads text as editors and spreadsheets save it: UTF-8 or UTF-16, marked or not. */
export function decodeText(bytes: Uint8Array): DecodedText {
  try {
    const decoder = new TextDecoder(wideEncoding(bytes) ?? 'utf-8', { fatal: true });
    return { text: decoder.decode(bytes), guessedEncoding: false };
  } catch {
    return { text: new TextDecoder('windows-1252').decode(bytes), guessedEncoding: true };
  }
}
