// Workers that are replaced when they crash, hang or fail to load.

import { watchdog } from './timers';

/** Far longer than the largest job takes on a busy machine. */
const PATIENCE_SECONDS = 10;
const RETRY_MILLISECONDS = 1000;

interface Supervision<Answer> {
  create(): Worker;
  onAnswer?(answer: Answer): void;
  /** The worker is gone. The next message starts another. */
  onFault?(why: string): void;
  /** Follows each fault, after a pause. */
  retry?(): void;
}

/** Starts with its first message, and counts as hung when an answer is overdue. */
export class SupervisedWorker<Message, Answer> {
  private worker?: Worker;
  private endWatch?: () => void;
  private pause?: ReturnType<typeof setTimeout>;

  constructor(private readonly supervision: Supervision<Answer>) {}

  post(message: Message): void {
    (this.worker ??= this.start()).postMessage(message);
  }

  ask(message: Message): void {
    this.post(message);
    this.expectAnswer();
  }

  expectAnswer(): void {
    const overdue = () => this.fail('a worker gave no answer');
    this.endWatch ??= watchdog(() => false, PATIENCE_SECONDS, overdue);
  }

  stop(): void {
    clearTimeout(this.pause);
    this.expectNothing();
    this.worker?.terminate();
    this.worker = undefined;
  }

  private expectNothing(): void {
    this.endWatch?.();
    this.endWatch = undefined;
  }

  private start(): Worker {
    const worker = this.supervision.create();
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      this.expectNothing();
      this.supervision.onAnswer?.(data);
    };
    worker.onerror = (event) => {
      event.preventDefault(); // Or it would count as a crash of the worker that started this one.
      if (worker === this.worker) this.fail(event.message || 'a worker did not load');
    };
    return worker;
  }

  private fail(why: string): void {
    console.warn(`Starting a worker again: ${why}`);
    this.stop();
    this.pause = setTimeout(() => this.supervision.retry?.(), RETRY_MILLISECONDS);
    this.supervision.onFault?.(why);
  }
}

/** Runs a worker that takes one message and then reports for ever. Returns a function that ends it. */
export function keepRunning<Setup, Report>(
  setup: Setup,
  { onAnswer, ...supervision }: Omit<Supervision<Report>, 'retry'>,
): () => void {
  const worker: SupervisedWorker<Setup, Report> = new SupervisedWorker({
    ...supervision,
    onAnswer(report) {
      worker.expectAnswer();
      onAnswer?.(report);
    },
    retry: () => worker.ask(setup),
  });
  worker.ask(setup);
  return () => worker.stop();
}
