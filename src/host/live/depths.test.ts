import { expect, onTestFinished, test, vi } from 'vitest';
import { backgroundDepths } from './depths';

test('a question outlives a solver that crashes and one that hangs', async () => {
  const workers = [];
  vi.useFakeTimers();
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  vi.stubGlobal(
    'Worker',
    class {
      postMessage = vi.fn();
      terminate = vi.fn();
      constructor() {
        workers.push(this);
      }
    },
  );
  onTestFinished(() => void (vi.useRealTimers(), vi.unstubAllGlobals(), vi.restoreAllMocks()));

  const answer = vi.fn();
  backgroundDepths(
    () => new Worker(''),
    () => undefined,
  )(['peak'], answer);
  workers[0].onerror(new Event('error'));
  await vi.advanceTimersByTimeAsync(1000 + 10_000 + 1000);
  const sent = workers.map(({ postMessage }) => postMessage.mock.calls.flat());
  expect(sent).toMatchObject(Array(3).fill([{ question: ['peak'] }]));
  workers[2].onmessage({ data: { id: sent[2][0].id, answer: 'depths' } });
  await vi.advanceTimersByTimeAsync(60_000);
  expect(answer.mock.calls).toEqual([['depths']]);
  expect(workers.map(({ terminate }) => terminate.mock.calls.length)).toEqual([1, 1, 0]);
});
