// What the virtual table and its hosts agree on. It compiles as AssemblyScript and as TypeScript.

export const MAX_TABLE_MODES = 1024;
export const TABLE_INBOX_WORDS = 1 << 17;
export const MAX_TABLE_DELAY = 16_000;
/** A round trip with a fraction begins to ring this many frames early, as converters do. */
export const TABLE_PRE_RINGING = 7;

/** Each is described in wire.ts, under the same name. */
export enum TableCommand {
  Build,
  Delay,
  Converters,
  Tap,
  Amplifier,
  Distortion,
  Hum,
  Clocks,
}
