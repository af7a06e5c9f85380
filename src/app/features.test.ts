import { expect, test, vi } from 'vitest';
import { stopAll } from '../core';
import { testCore } from '../testing/core';

test('importing the features starts nothing, and each stop ends what its start began', async () => {
  vi.useFakeTimers();
  const { FEATURES } = await import('./features');
  expect(vi.getTimerCount()).toBe(0);

  const listeners = new Set();
  const target = {
    addEventListener: (_, listener) => listeners.add(listener),
    removeEventListener: (_, listener) => listeners.delete(listener),
  };
  vi.stubGlobal('window', target);
  vi.stubGlobal('document', target);
  vi.stubGlobal('navigator', {});
  vi.stubGlobal('fetch', () => Promise.reject(new Error('The server is down.')));
  const { core } = testCore();
  const stop = stopAll(
    ...FEATURES.flatMap(({ start, connect }) =>
      [start?.(core) ?? [], connect?.(core) ?? []].flat(),
    ),
  );
  const strike = { address: '/altar/strike', args: [0.3, 0.2] };
  await vi.advanceTimersByTimeAsync(5000);
  expect([core.osc.route(strike), listeners.size > 0, vi.getTimerCount() > 0]).toEqual([
    true,
    true,
    true,
  ]);

  stop();
  await vi.advanceTimersByTimeAsync(200); // The devices' last status is shown.
  expect([core.osc.route(strike), listeners.size, vi.getTimerCount()]).toEqual([false, 0, 0]);
});
