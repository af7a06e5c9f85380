import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { askOnce, keepRunning, sendNews, serve, SupervisedWorker } from './worker';

let started;

/** Runs a worker's script on this thread, with its messages copied as between threads. */
const workerOf = (script) => () => {
  const worker = {
    terminate: vi.fn(),
    postMessage: (data) =>
      queueMicrotask(() => globalThis.onmessage({ data: structuredClone(data) })),
  };
  vi.stubGlobal('onmessage', undefined);
  vi.stubGlobal('postMessage', (data) => worker.onmessage({ data: structuredClone(data) }));
  script();
  started.push(worker);
  return worker;
};

const never = () => new Promise(() => undefined);

beforeEach(() => {
  started = [];
  vi.useFakeTimers();
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
});
afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals(), vi.restoreAllMocks()));

test('each question gets its own answer or error, in any order, from one worker', async () => {
  async function slowRoot(x) {
    await new Promise((wake) => setTimeout(wake, x));
    if (x < 0) throw new Error('It is negative.');
    return Math.sqrt(x);
  }
  const worker = new SupervisedWorker(workerOf(() => serve(slowRoot)));
  const answers = Promise.allSettled([100, -1, 9].map((x) => worker.ask(x)));
  await vi.runAllTimersAsync();
  expect(await answers).toMatchObject([
    { value: 10 },
    { reason: { message: 'It is negative.' } },
    { value: 3 },
  ]);
  expect(started).toHaveLength(1);
});

test('a job that is cancelled ends its worker at once', async () => {
  const job = new AbortController();
  const answer = askOnce(
    workerOf(() => serve(never)),
    'tap',
    job.signal,
  );
  job.abort(new Error('Cancelled.'));
  await expect(answer).rejects.toThrow('Cancelled.');
  expect([started[0].terminate.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

test('news keeps a worker alive, and one that falls silent is replaced', async () => {
  const [onNews, onFault] = [vi.fn(), vi.fn()];
  const stop = keepRunning(
    workerOf(() => serve(never)),
    'setup',
    { onNews, onFault },
  );
  for (let report = 0; report < 3; report++) {
    await vi.advanceTimersByTimeAsync(9000);
    sendNews(report);
  }
  expect([onNews.mock.calls.flat(), started.length]).toEqual([[0, 1, 2], 1]);
  await vi.advanceTimersByTimeAsync(11_000);
  expect([onFault.mock.calls.length, started.length]).toEqual([1, 2]);
  stop();
  expect(vi.getTimerCount()).toBe(0);
});
