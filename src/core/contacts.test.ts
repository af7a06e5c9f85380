import { beforeEach, expect, test } from 'vitest';
import { pointerContact } from '../inputs/contact';
import { testCore } from '../testing/core';

const finger = (id, x, area = 1e-4) => ({ id, x, y: 0.5, area, time: 0 });
const excitation = () => core.play.getState().excitation.x;

function strikesDuring(action) {
  const strikes = [];
  const stop = core.play.onStrike(({ position }) => strikes.push(position.x));
  action();
  stop();
  return strikes;
}

let core;
beforeEach(() => {
  ({ core } = testCore());
});

test('the newest contact of any source is the excitation, until it lifts', () => {
  core.contacts.set('frame', [finger(1, 0.1)]);
  core.contacts.set('osc', [finger(1, 0.9)]);
  core.contacts.set('frame', [finger(1, 0.2)]);
  expect(excitation()).toBe(0.9);
  core.contacts.set('osc', []);
  expect(excitation()).toBe(0.2);
});

test('a contact strikes once, and a palm never', () => {
  const strikes = strikesDuring(() => {
    core.contacts.set('frame', [finger(1, 0.1), finger(2, 0.2), finger(3, 0.3, 80e-4)]);
    core.contacts.set('frame', [finger(1, 0.15)]);
  });
  expect(strikes).toEqual([0.1, 0.2]);
});

test('with a live microphone, only the pointer strikes', () => {
  core.input.setState({ live: 1 });
  const strikes = strikesDuring(() => {
    core.contacts.set('frame', [finger(1, 0.1)]);
    core.contacts.set('pointer', [finger(1, 0.2)]);
  });
  expect(strikes).toEqual([0.2]);
});

test('on a sheet to draw on, the pen’s knock takes the place of the strike', () => {
  core.contacts.set('osc', [finger(1, 0.9)]);
  core.contacts.setState({ drawing: true });
  expect(strikesDuring(() => core.contacts.set('frame', [finger(1, 0.1)]))).toEqual([]);
  expect(core.contacts.getState().contacts.map(({ knocks }) => knocks)).toEqual([false, true]);
});

test('a lost source takes its own contacts and load with it', () => {
  core.contacts.set('frame', [finger(1, 0.1, 0.5), finger(2, 0.1, 0.25)]);
  core.contacts.set('osc', [finger(1, 0.9, 0.125)]);
  core.contacts.setLoad('frame', 0.5);
  expect(core.contacts.resting()).toEqual({ area: 0.875, load: 0.5 });
  core.contacts.release('frame');
  expect(core.contacts.resting()).toEqual({ area: 0.125, load: 0 });
});

test('a contact that is not a number is left out', () => {
  core.contacts.set('osc', [finger(1, NaN), finger(2, 0.5, Infinity), finger(3, 7)]);
  expect(core.contacts.getState().contacts).toMatchObject([{ id: 3, x: 1 }]);
});

test('a pen keeps its pressure and tilt, with y upwards, and a finger its size', () => {
  const report = { pointerId: 1, pressure: 0.3, tiltX: 45, tiltY: 30, width: 96, height: 96 };
  const contactOf = (pointerType) => pointerContact({ ...report, pointerType }, { x: 0, y: 0 });
  expect(contactOf('pen').pressure).toBe(0.3);
  expect(contactOf('pen').tilt).toEqual([
    expect.closeTo(Math.PI / 4),
    expect.closeTo(-Math.PI / 6),
  ]);
  expect(contactOf('touch').area).toBeCloseTo(Math.PI * 0.0127 ** 2, 9);
});
