import { expect, test } from 'vitest';
import { takeFor } from '../host/host';
import { presetRig } from '../rig/rig';
import { testCore } from '../testing/core';
import { db, difference, noise, rms } from '../testing/signals';

async function started() {
  const { core, startSound } = testCore();
  core.rig.open(presetRig('single', { soundCard: 'virtual', inputGain: -40 }));
  await startSound();
  /** What the pickup hears of a burst of noise, once a hand has had time to move. */
  async function listen() {
    const host = core.audio.runningHost();
    await host.exchange(takeFor(core.rig.current(), [], 12_000));
    const take = takeFor(core.rig.current(), [noise(4000, 0.4)], 8000);
    return (await host.exchange(take)).inputs[0];
  }
  return { table: core.virtualTable, listen };
}

test('the amplifier and the palm reach the table', async () => {
  const { table, listen } = await started();
  const bare = await listen();
  const changeFrom = async () => db(rms(difference(await listen(), bare)) / rms(bare));
  table.setState({ palm: true });
  expect(await changeFrom()).toBeGreaterThan(-20);
  table.setState({ palm: false });
  expect(await changeFrom()).toBeLessThan(-25);
  table.setState({ amplifier: 6 });
  expect(db(rms(await listen()) / rms(bare))).toBeCloseTo(6, 0);
});

test('the paper’s round trip is the least after jumps, and is back after a restart', async () => {
  const { table } = await started();
  const inBrowser = table.getState().delays;
  table.setRoundTrip('paper');
  for (let jump = 0; jump < 50; jump++) {
    table.jumpDelay(0);
    expect(table.getState().delays[0]).toBeGreaterThanOrEqual(178);
  }
  table.restart();
  expect(new Set(table.getState().delays)).toEqual(new Set([178]));
  table.setRoundTrip('browser');
  expect(table.getState().delays).toEqual(inBrowser);
});
