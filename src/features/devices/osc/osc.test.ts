import { expect, test, vi } from 'vitest';
import { testCore } from '../../../testing/core';
import { connectOsc } from './osc';

test('the stop lifts its touches, and leaves no timer to look for the bridge', async () => {
  const { core } = testCore();
  vi.useFakeTimers();
  vi.stubGlobal('fetch', () => Promise.reject(new Error('offline')));
  const stop = connectOsc(core);
  await vi.advanceTimersByTimeAsync(10);
  const from = { id: 'a:1', host: 'a' };
  const tuio = (...args) => core.osc.route({ address: '/tuio/2Dcur', args, from });
  tuio('alive', 1);
  tuio('set', 1, 0.5, 0.5, 0, 0, 0);
  tuio('fseq', 1);
  expect(core.contacts.getState().contacts).toHaveLength(1);
  stop();
  await vi.advanceTimersByTimeAsync(150);
  expect([core.contacts.getState().contacts, vi.getTimerCount()]).toEqual([[], 0]);
  expect(core.devices.getState().osc.state).toBe('off');
});
