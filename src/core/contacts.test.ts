import { afterEach, expect, test, vi } from 'vitest';
import { pointerContact } from '../inputs/pointer';
import { releaseSource, restingHands, setContacts, setLoad, useContacts } from './contacts';
import { useInput } from './input';
import { usePlay } from './play';

vi.mock('./audio', () => ({}));

const finger = (id, x, area = 1e-4) => ({ id, x, y: 0.5, area, time: 0 });
const excitation = () => usePlay.getState().excitation.x;

function strikesDuring(action) {
  const strikes = [];
  const stop = usePlay.subscribe(({ lastStrike }, before) => {
    if (lastStrike !== before.lastStrike) strikes.push(lastStrike.position.x);
  });
  action();
  stop();
  return strikes;
}

afterEach(() => {
  ['frame', 'osc', 'pointer'].forEach(releaseSource);
  useInput.setState({ live: 0 });
  useContacts.setState({ drawing: false });
});

test('the newest contact of any source is the excitation, until it lifts', () => {
  setContacts('frame', [finger(1, 0.1)]);
  setContacts('osc', [finger(1, 0.9)]);
  setContacts('frame', [finger(1, 0.2)]);
  expect(excitation()).toBe(0.9);
  setContacts('osc', []);
  expect(excitation()).toBe(0.2);
});

test('a contact strikes once, and a palm never', () => {
  const strikes = strikesDuring(() => {
    setContacts('frame', [finger(1, 0.1), finger(2, 0.2), finger(3, 0.3, 80e-4)]);
    setContacts('frame', [finger(1, 0.15)]);
  });
  expect(strikes).toEqual([0.1, 0.2]);
});

test('with a live microphone, only the pointer strikes', () => {
  useInput.setState({ live: 1 });
  const strikes = strikesDuring(() => {
    setContacts('frame', [finger(1, 0.1)]);
    setContacts('pointer', [finger(1, 0.2)]);
  });
  expect(strikes).toEqual([0.2]);
});

test('on a sheet to draw on, the pen’s knock takes the place of the strike', () => {
  setContacts('osc', [finger(1, 0.9)]);
  useContacts.setState({ drawing: true });
  expect(strikesDuring(() => setContacts('frame', [finger(1, 0.1)]))).toEqual([]);
  expect(useContacts.getState().contacts.map(({ knocks }) => knocks)).toEqual([false, true]);
});

test('a lost source takes its own contacts and load with it', () => {
  setContacts('frame', [finger(1, 0.1, 0.5), finger(2, 0.1, 0.25)]);
  setContacts('osc', [finger(1, 0.9, 0.125)]);
  setLoad('frame', 0.5);
  expect(restingHands()).toEqual({ area: 0.875, load: 0.5 });
  releaseSource('frame');
  expect(restingHands()).toEqual({ area: 0.125, load: 0 });
});

test('a contact that is not a number is left out', () => {
  setContacts('osc', [finger(1, NaN), finger(2, 0.5, Infinity), finger(3, 7)]);
  expect(useContacts.getState().contacts).toMatchObject([{ id: 3, x: 1 }]);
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
