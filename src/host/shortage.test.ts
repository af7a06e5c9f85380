import { expect, test } from 'vitest';
import { presetRig } from '../rig/rig';
import { formatOf, satisfies } from './format';
import { inputShortage, outputShortage } from './shortage';

const devices = (...ids: string[]) => ({ inputDevices: ids.map((id) => ({ id, label: id })) });

test('a laptop takes any rate, and a mono microphone or none', () => {
  const rig = presetRig('laptop', devices('Built-in'));
  const given = { ...formatOf(rig), sampleRate: 44_100 };
  expect(satisfies(given, formatOf(rig))).toBe(true);
  expect(satisfies(given, formatOf(rig, true))).toBe(false);
  expect(inputShortage(rig, { 0: 1 })).toEqual([]);
  expect(inputShortage(presetRig('laptop'), {})).toEqual([]);
});

test('the paper’s table needs seven outputs at 48 kHz, unless it is virtual', () => {
  const [real, virtual] = [presetRig('paper'), presetRig('paper', { soundCard: 'virtual' })];
  expect(formatOf(real)).toMatchObject({ sampleRate: 48_000, outputCount: 7, discrete: true });
  expect(outputShortage(real, 8)).toEqual([]);
  expect(outputShortage(real, 6)[0]).toContain('nothing plays on output 7.');
  expect([...outputShortage(virtual, 2), ...inputShortage(virtual, {})]).toEqual([]);
});

test('missing, mono, closed and doubled devices are named with their inputs', () => {
  const whole = presetRig('paper', devices('A', 'B', 'C', 'D'));
  expect(inputShortage(whole, { 0: 2, 1: 2, 2: 2, 3: 2 })).toEqual([]);
  expect(inputShortage(presetRig('paper', devices('A', 'B', 'A')), { 0: 1, 1: 0, 2: 1 })).toEqual([
    expect.stringContaining('No device is chosen for inputs 7 and 8.'),
    expect.stringMatching(/“A” gives one channel, so input 2/),
    expect.stringMatching(/“B” is not open.*inputs 3 and 4/),
    expect.stringMatching(/“A” is chosen twice.*inputs 5 and 6/),
  ]);
});
