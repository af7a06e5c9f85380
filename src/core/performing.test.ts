import { expect, test } from 'vitest';
import { defaultRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { testCore } from '../testing/core';
import { solvedModes, testPlate } from '../testing/plates';
import { db, peak, tone } from '../testing/signals';

const PLATE = testPlate();
const finger = (time, area = 1e-4) => ({ id: 1, x: time / 100, y: 0.5, area, time });

async function sounding() {
  const table = testCore();
  table.core.scene.restore(parseScene(PLATE));
  await table.startSound();
  const pens = () =>
    table.told.flatMap(([method, report]) => (method === 'tellPens' ? [report] : []));
  return { ...table, pens };
}

test('a tap reaches the loudspeaker at the plate’s pitch, and mute stops it', async () => {
  const { core, hear } = await sounding();
  expect(peak(hear(0.1))).toBe(0);
  core.contacts.set('pointer', [{ ...finger(0), x: 0.31, y: 0.16 }]);
  const sound = hear(0.5);
  const level = (hertz) => tone(sound, hertz, 48_000, 4800).amplitude;
  const [, { frequency }] = solvedModes(PLATE).modes;
  expect(db(level(frequency) / level(1.2 * frequency))).toBeGreaterThan(20);
  core.play.toggleMute();
  hear(0.3);
  expect(peak(hear(0.1))).toBeLessThan(1e-6);
});

test('strikes in one moment all sound, and one from before the start sounds once', async () => {
  const { core, told, startSound, hostOpened } = testCore();
  const struck = () => told.flatMap(([method, at]) => (method === 'strike' ? [at.x] : []));
  core.play.strike({ x: 0.1, y: 0.5 });
  await startSound();
  expect(told.at(-1)[0]).toBe('strike');
  for (const x of [0.2, 0.2, 0.3]) core.play.strike({ x, y: 0.5 });
  core.audio.close();
  core.audio.start();
  await hostOpened();
  expect(struck()).toEqual([0.1, 0.2, 0.2, 0.3]);
});

test('a borrowed engine ignores strikes and pens, and names its borrower', async () => {
  const { core, hear } = await sounding();
  const loan = core.loan.borrow({ borrower: 'measurement' });
  core.contacts.set('pointer', [finger(30)]);
  core.contacts.set('pointer', [finger(40)]);
  expect(peak(hear(0.1))).toBe(0);
  expect(() => core.loan.borrow({ borrower: 'study' })).toThrow('A measurement is running.');

  loan.giveBack();
  core.loan.borrow({ borrower: 'study' });
  loan.play({ rig: defaultRig() });
  loan.giveBack();
  expect(core.loan.getState()).toEqual({ borrower: 'study' });
});

test('each report of a contact goes to the pens once, then its lift, and a palm never', async () => {
  const {
    core: { contacts },
    pens,
  } = await sounding();
  contacts.set('frame', [finger(0)]);
  contacts.set('osc', [finger(4, 80e-4)]);
  contacts.set('frame', [finger(8)]);
  contacts.set('frame', []);
  expect(pens()).toMatchObject([{ time: 0, landing: 0 }, { time: 8, x: 0.08 }, { lifted: true }]);
});

test('a stroke that a microphone hears is left to it, unless the scene mixes the two', async () => {
  const {
    core: { contacts, input, scene },
    pens,
  } = await sounding();
  input.setState({ live: 1 });
  contacts.set('frame', [finger(1)]);
  contacts.set('pointer', [finger(2)]);
  expect(pens().map(({ time }) => time)).toEqual([2]);
  scene.edit(({ pen }) => (pen.sounds = 'always'));
  contacts.set('frame', [finger(3)]);
  expect(pens().map(({ time }) => time)).toEqual([2, 3]);
});
