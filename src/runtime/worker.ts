// The one way to run a worker. The page's side is `SupervisedWorker`, and the worker's is `serve`.

import { errorMessage } from '../formats/errors';
import { unlessAborted, watchdog, type Stop } from './timers';

/** Far longer than solving the largest plate takes on a busy machine. */
const PATIENCE_SECONDS = 10;
/** How long to wait after a fault before asking again. */
export const RETRY_MILLISECONDS = 1000;

/** A question with an `id` gets a reply with the same one. News has none. */
type Sent<Question> = { id?: number; question: Question };
type Reply<Answer, News> =
  { id: number; answer: Answer } | { id: number; problem: string } | { news: News };

interface Supervision<News> {
  onNews?(news: News): void;
  /** The worker has crashed, hung or failed to load. The next question starts another. */
  onFault?(why: string): void;
  /** It counts as hung when it says nothing for this many seconds while a question waits. */
  patience?: number;
}

/** A worker that starts with its first question. */
export class SupervisedWorker<Question, Answer = void, News = never> {
  private worker?: Worker;
  private endWatch?: Stop;
  private lastId = 0;
  private readonly waiting = new Map<
    number,
    { resolve(answer: Answer): void; reject(error: Error): void }
  >();

  constructor(
    private readonly create: () => Worker,
    private readonly supervision: Supervision<News> = {},
  ) {}

  /** Expects no answer. If the worker throws, that is a crash. */
  tell(question: Question): void {
    this.post({ question });
  }

  /** Rejects with what the worker throws, or with its fault. */
  ask(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, { resolve, reject });
      this.post({ id: this.lastId, question });
      if (!this.endWatch) this.watch();
    });
  }

  /** Ends the worker. The questions that wait are never answered. */
  stop(): void {
    this.waiting.clear();
    this.watch();
    this.worker?.terminate();
    this.worker = undefined;
  }

  private post(message: Sent<Question>): void {
    (this.worker ??= this.start()).postMessage(message);
  }

  /** Starts the wait for a sign of life anew, if one is due. */
  private watch(): void {
    const { patience = PATIENCE_SECONDS } = this.supervision;
    const overdue = () => this.fail('a worker gave no answer');
    this.endWatch?.();
    this.endWatch = this.waiting.size > 0 ? watchdog(() => false, patience, overdue) : undefined;
  }

  private start(): Worker {
    const worker = this.create();
    worker.onmessage = ({ data }: MessageEvent<Reply<Answer, News>>) => {
      if ('news' in data) this.supervision.onNews?.(data.news);
      else {
        const reply = this.waiting.get(data.id);
        this.waiting.delete(data.id);
        if ('problem' in data) reply?.reject(new Error(data.problem));
        else reply?.resolve(data.answer);
      }
      this.watch();
    };
    worker.onerror = (event) => {
      event.preventDefault(); // Or it would count as a crash of the worker that started this one.
      if (worker === this.worker) this.fail(event.message || 'a worker did not load');
    };
    return worker;
  }

  private fail(why: string): void {
    console.warn(`A worker has failed: ${why}`);
    const error = new Error(`The work stopped: ${why}. Check that “altar” is running.`);
    for (const { reject } of this.waiting.values()) reject(error);
    this.stop();
    this.supervision.onFault?.(why);
  }
}

/** Gives a long job a worker of its own, which `signal` can end at once. */
export async function askOnce<Question, Answer>(
  create: () => Worker,
  question: Question,
  signal?: AbortSignal,
): Promise<Answer> {
  signal?.throwIfAborted();
  const worker = new SupervisedWorker<Question, Answer>(create, {
    patience: 30 * PATIENCE_SECONDS,
  });
  return unlessAborted(worker.ask(question), signal).finally(() => worker.stop());
}

/** Runs a worker that takes one message and then sends news for ever, and replaces it when it fails. */
export function keepRunning<Setup, News>(
  create: () => Worker,
  setup: Setup,
  supervision: Supervision<News>,
): Stop {
  const worker = new SupervisedWorker<Setup, void, News>(create, supervision);
  let pause: ReturnType<typeof setTimeout> | undefined;
  const run = () =>
    void worker.ask(setup).catch(() => (pause = setTimeout(run, RETRY_MILLISECONDS)));
  run();
  return () => (clearTimeout(pause), worker.stop());
}

/** In a worker: answers each question with what `answer` returns or throws. */
export function serve<Question>(answer: (question: Question) => unknown): void {
  onmessage = ({ data: { id, question } }: MessageEvent<Sent<Question>>) => {
    if (id === undefined) return void answer(question);
    new Promise((resolve) => resolve(answer(question))).then(
      (result) => postMessage({ id, answer: result }),
      (error: unknown) => postMessage({ id, problem: errorMessage(error) }),
    );
  };
}

/** In a worker: tells its supervisor something unasked. That also counts as a sign of life. */
export const sendNews = (news: unknown) => postMessage({ news });
