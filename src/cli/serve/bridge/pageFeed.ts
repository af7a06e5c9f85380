// Feeds one page with messages, as fast as it takes them and no faster.

import type { Batch, Incoming, Listening } from '../../../inputs/osc/bridgeProtocol';

/** A lone message goes at once. In a stream, batches are this far apart. */
const PACE_MILLISECONDS = 5;
/** Some 20,000 usual messages. Beyond that the oldest are dropped. */
const MOST_CHARACTERS = 2e6;

export class PageFeed {
  private queue: string[] = [];
  private characters = 0;
  private news: Omit<Batch, 'messages'>;
  private due = true;
  private pageIsReady = true;
  private pause?: NodeJS.Timeout;
  private alarm?: NodeJS.Timeout;

  constructor(
    private readonly send: (json: string) => void,
    listening: Listening,
  ) {
    this.news = { faults: 0, listening };
    this.flush();
  }

  /** The messages stay together, so that the page acts on a bundle in one go. */
  add(messages: Incoming[]): void {
    for (const message of messages) {
      const json = JSON.stringify(message);
      this.queue.push(json);
      this.characters += json.length;
    }
    if (this.characters > MOST_CHARACTERS) {
      let dropped = 0;
      while (this.characters > 0.75 * MOST_CHARACTERS) {
        this.characters -= this.queue[dropped++].length;
      }
      this.queue.splice(0, dropped);
      this.fault('Messages were dropped, because the page fell behind', dropped);
    }
    this.nudge();
  }

  fault(text: string, count = 1): void {
    this.news.faults += count;
    this.news.lastFault = text;
    this.nudge();
  }

  hint(topic: string, text: string): void {
    this.news.hints = { ...this.news.hints, [topic]: text };
    this.nudge();
  }

  ready(wake?: number): void {
    this.pageIsReady = true;
    clearTimeout(this.alarm);
    if (wake !== undefined) this.alarm = setTimeout(() => this.nudge(), wake).unref();
    this.flush();
  }

  private nudge(): void {
    this.due = true;
    this.flush();
  }

  private flush(): void {
    if (!this.due || !this.pageIsReady || this.pause) return;
    const json = `{"messages":[${this.queue.join()}],${JSON.stringify(this.news).slice(1)}`;
    this.queue = [];
    this.characters = 0;
    this.news = { faults: 0 };
    this.due = this.pageIsReady = false;
    this.pause = setTimeout(() => ((this.pause = undefined), this.flush()), PACE_MILLISECONDS);
    this.send(json);
  }
}
