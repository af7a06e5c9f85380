// What the virtual table and its hosts agree on. It compiles as AssemblyScript and as TypeScript.

export const MAX_TABLE_MODES = 1024;
export const TABLE_INBOX_WORDS = 1 << 17;
export const MAX_TABLE_DELAY = 16_000;

/** Laid out as the engine's commands are. */
export enum TableCommand {
  /**
   * sources, sinks, air[sink][source], then for each mode: retain, spring, gain[source], gain[sink].
   * Sources are output channels, and sinks are input channels. The modes keep their motion.
   */
  Build,
  /** stream, frames */
  Delay,
  /** RMS noise on each input, seed, the level at which inputs clip */
  Converters,
  /** contact time in frames, the gain of each mode */
  Tap,
}
