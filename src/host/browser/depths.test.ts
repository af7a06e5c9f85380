import { expect, onTestFinished, test, vi } from 'vitest';
import { backgroundSolver } from './depths';

test('a question outlives a solver that crashes and one that hangs', () => {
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
  backgroundSolver(() => undefined)(['peak'], answer);
  workers[0].onerror(new Event('error'));
  vi.advanceTimersByTime(1000 + 10_000 + 1000);
  expect(workers.map(({ postMessage }) => postMessage.mock.calls)).toEqual(
    Array(3).fill([[['peak']]]),
  );
  workers[2].onmessage({ data: 'depths' });
  vi.advanceTimersByTime(60_000);
  expect(answer.mock.calls).toEqual([['depths']]);
  expect(workers.map(({ terminate }) => terminate.mock.calls.length)).toEqual([1, 1, 0]);
});
