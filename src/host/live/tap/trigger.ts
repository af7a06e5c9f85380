// Decides, from the peak of each block, when a tap starts and when it has died away.

export const BLOCK_SECONDS = 0.02;
const inBlocks = (seconds: number) => Math.round(seconds / BLOCK_SECONDS);

/** The room is heard this long before a tap counts, which also skips the click on the button. */
const LEAD = inBlocks(0.5);
const SHORTEST = inBlocks(0.7);
const LONGEST = inBlocks(2.8);
/** Modes can still be measured well below the noise of the whole band. */
const QUIET = inBlocks(0.5);
const ABOVE_ROOM = 5;
/** −50 dBFS. */
const LEAST_THRESHOLD = 0.003;

export class TapTrigger {
  private readonly peaks: number[] = [];
  private room = 0;
  private start?: number;

  /** The peak that starts a take. There is none until the room has been heard. */
  get threshold(): number | undefined {
    return this.peaks.length < LEAD ? undefined : Math.max(ABOVE_ROOM * this.room, LEAST_THRESHOLD);
  }

  get triggered(): boolean {
    return this.start !== undefined;
  }

  /** Returns the take's first block once this block is its last. */
  hear(peak: number): number | undefined {
    const { peaks } = this;
    if (!this.triggered && peak > (this.threshold ?? Infinity)) this.start = peaks.length;
    peaks.push(peak);
    if (this.start === undefined) {
      const recent = peaks.slice(-LEAD).sort((a, b) => a - b);
      this.room = recent[recent.length >> 1];
      return undefined;
    }
    const length = peaks.length - this.start;
    const quiet = peaks.slice(-QUIET).every((level) => level <= 1.5 * this.room);
    return length >= LONGEST || (length >= SHORTEST && quiet) ? this.start - LEAD : undefined;
  }
}
