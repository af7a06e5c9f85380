// Judges the kiosk's page by its heartbeats. It counts its own ticks, one a second, and not the clock, so
// the time that the computer was asleep does not count.

import type { Heartbeat } from '../../../host/soundDevices';

/** The seconds without a heartbeat that are borne. */
const PATIENCE = {
  /** Far longer than any task of the page, and short enough for sound within 30 s. */
  busy: 12,
  /** A question such as "Delete this study?" holds the page up until it is answered. */
  staff: 60,
  /** The page has left in good order, as it does for a reload. */
  left: 12,
  crashed: 4,
  /** Only the page can close a loop that the sound server has moved to other devices. */
  deviceGone: 2,
};
/** The page restarts its own engine first. After this many seconds, only a new browser can help. */
const FAILING_SECONDS = 15;
/** A restarted engine that runs for less than this has not recovered. */
const RECOVERED_SECONDS = 5;

export class PageHealth {
  /** The heartbeats so far. */
  beats = 0;
  /** Whether the sound has run for a while in this browser. */
  hasSounded = false;
  private silence = 0;
  private failing = 0;
  private sounding = 0;
  private trouble = 'The page did not load.';

  /** `patience` is the seconds that the page has to load. */
  constructor(private patience: number) {}

  beat({ failing, staff }: Omit<Heartbeat, 'inputs'>): void {
    this.beats++;
    this.expect(staff ? PATIENCE.staff : PATIENCE.busy, 'The page has frozen.');
    this.sounding = failing ? 0 : this.sounding + 1;
    if (failing) this.failing++;
    if (this.sounding >= RECOVERED_SECONDS) [this.failing, this.hasSounded] = [0, true];
  }

  disconnected(how: 'left' | 'crashed'): void {
    this.expect(PATIENCE[how], how === 'left' ? 'The page has gone.' : 'The page has crashed.');
  }

  deviceGone(): void {
    if (this.beats > 0) this.patience = Math.min(this.patience, this.silence + PATIENCE.deviceGone);
  }

  /** Returns what is wrong, once it is time for a new browser. */
  tick(): string | undefined {
    return ++this.silence > this.patience ? this.trouble : undefined;
  }

  get isMute(): boolean {
    return this.failing >= FAILING_SECONDS;
  }

  private expect(patience: number, trouble: string): void {
    [this.silence, this.patience, this.trouble] = [0, patience, trouble];
  }
}
