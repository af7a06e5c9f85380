import { expect, test } from 'vitest';
import { measureTable } from '../../rig/calibrate/measure';
import { presetRig } from '../../rig/rig';
import { testCore } from '../../testing/core';
import { withStation } from './station';

async function virtualTable() {
  const table = testCore();
  table.core.rig.open(presetRig('single', { soundCard: 'virtual' }));
  await table.startSound();
  return table;
}

const NEVER = new AbortController().signal;

test('a measurement through the host finds the virtual table’s round trip', async () => {
  const { core } = await virtualTable();
  const rig = core.rig.current();
  const { delays } = await withStation(core, (station) => measureTable(station, rig), NEVER);
  // The paths start a little before the sound arrives, and it needs under 2 ms to cross the table.
  expect(Math.abs(delays[0] - core.virtualTable.getState().delays[0])).toBeLessThan(96);
  expect(core.loan.borrower()).toBeUndefined();
});

test.each([
  ['The sound is muted', ({ play }) => play.toggleMute()],
  ['The rig was changed', ({ rig }) => rig.edit(({ transducers }) => transducers.pop())],
  ['The sound stopped', ({ audio }) => audio.close()],
])('“%s” ends a measurement, which can then change nothing', async (why, disturb) => {
  const { core } = await virtualTable();
  let lent;
  const use = (station) => ((lent = station), disturb(core), new Promise(() => undefined));
  await expect(withStation(core, use, NEVER)).rejects.toThrow(why);
  await expect(lent.tryRig(presetRig('paper'))).rejects.toThrow();
  expect(core.loan.getState()).toEqual({});
});
