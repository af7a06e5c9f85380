import { beforeEach, expect, test, vi } from 'vitest';
import { useAudio } from './audio';
import { releaseSource, setContacts } from './contacts';
import { useInput } from './input';
import { startPens } from './pens';
import { editScene } from './scene';

vi.mock('./audio', async () => ({ useAudio: (await import('zustand')).create(() => ({})) }));

const told = [];
const finger = (time, area = 1e-4) => ({ id: 1, x: time / 100, y: 0.5, area, time });
startPens();
useAudio.setState({ host: { model: { call: (_, message) => told.push(message) } } });

beforeEach(() => {
  ['frame', 'osc', 'pointer'].forEach(releaseSource);
  told.length = 0;
});

test('each report of a contact goes to the pens once, then its lift, and a palm never', () => {
  setContacts('frame', [finger(0)]);
  setContacts('osc', [finger(4, 80e-4)]);
  setContacts('frame', [finger(8)]);
  setContacts('frame', []);
  expect(told).toMatchObject([{ time: 0, landing: 0 }, { time: 8, x: 0.08 }, { lifted: true }]);
});

test('a stroke that a microphone hears is left to it, unless the scene mixes the two', () => {
  useInput.setState({ live: 1 });
  setContacts('frame', [finger(1)]);
  setContacts('pointer', [finger(2)]);
  expect(told.map(({ time }) => time)).toEqual([2]);
  editScene(({ pen }) => (pen.sounds = 'always'));
  setContacts('frame', [finger(3)]);
  expect(told.map(({ time }) => time)).toEqual([2, 3]);
});
