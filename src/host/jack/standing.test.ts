import { expect, test } from 'vitest';
import { presetRig } from '../../rig/rig';
import { defaultScene } from '../../scene/scene';
import { formatOf } from '../format';
import { wholeScene } from '../live/performerCalls';
import { Standing } from './standing';

const call = (method, ...args) => ({ method, args });
const levels = (inputGain, muted = false) => call('setLevels', { inputGain }, muted);
const argsOf = (calls, name) => calls.findLast(({ method }) => method === name)?.args;
const sceneOf = (calls) => calls.findLast((one) => 'zones' in one);
const named = (name) => wholeScene({ ...defaultScene(), name });

test('without a rig it is silent, and a table with no calibration starts at the lowest gain', () => {
  expect(argsOf(new Standing({}).calls, 'setLevels')[0].masterLevel).toBe(-Infinity);
  const gainOf = (preset) =>
    argsOf(new Standing({ rig: presetRig(preset, { inputGain: 5 }) }).calls, 'setLevels')[0]
      .inputGain;
  expect([gainOf('paper'), gainOf('laptop')]).toEqual([-40, 5]);
});

test('a new process gets the last of each state, and no strike', () => {
  const standing = new Standing({});
  const { changed, zones } = named('two');
  const second = { ...zones[0], id: 'second' };
  standing.note([named('one'), levels(-9), call('strike', {})]);
  standing.note([{ changed, zones: [second, 0] }, levels(-3)]);
  expect(standing.leave()).toEqual([call('leave')]);
  expect(sceneOf(standing.calls)).toEqual({ changed, zones: [second, zones[0]] });
  expect(argsOf(standing.calls, 'setLevels')).toEqual([{ inputGain: -3 }, false]);
  expect(argsOf(standing.calls, 'strike')).toBeUndefined();
});

test('a page that goes during a ring-out leaves the user’s gain and scene, and its mute', () => {
  const standing = new Standing({});
  standing.note([named('own'), levels(-6)]);
  standing.note([levels(50), call('setTemporary', true), named('lent')]);
  standing.note([levels(56, true)]);
  for (const calls of [standing.leave(), standing.calls]) {
    expect(argsOf(calls, 'setLevels')).toEqual([{ inputGain: -6 }, true]);
    expect(sceneOf(calls).changed.name).toBe('own');
  }

  standing.note([call('setTemporary', true), levels(50)]);
  standing.note([call('setTemporary', false), levels(-2)]);
  standing.leave();
  expect(argsOf(standing.calls, 'setLevels')[0].inputGain).toBe(-2);
});

test('the virtual table’s gain never reaches the real one', () => {
  const standing = new Standing({ rig: presetRig('paper', { soundCard: 'virtual' }) });
  standing.note([call('open', formatOf(presetRig('paper')))]);
  expect(argsOf(standing.calls, 'setLevels')[0].inputGain).toBe(-Infinity);
});

test('a page that goes during a file leaves the lower gain, its edits, and the guard on', () => {
  const rig = presetRig('laptop');
  for (const [during, after] of [
    [30, -20],
    [-40, -40],
  ]) {
    const standing = new Standing({ rig });
    standing.note([levels(-20)]);
    standing.note([
      call('setRig', { ...rig, stages: { guard: false } }),
      call('setListening', false),
    ]);
    standing.note([levels(during), named('edited')]);
    const calls = standing.leave();
    expect(argsOf(calls, 'setLevels')[0].inputGain).toBe(after);
    expect(argsOf(calls, 'setRig')[0].stages.guard).toBe(true);
    expect(sceneOf(calls).changed.name).toBe('edited');
  }
});

test('a page that goes leaves neither the mute of a recorded tap nor a measurement’s sample rate', () => {
  const rig = presetRig('laptop');
  const standing = new Standing({ rig });
  standing.note([call('open', formatOf(rig, true)), levels(-6)]);
  standing.note([levels(-6, true), call('tap', 0)]);
  expect(argsOf(standing.leave(), 'setLevels')[1]).toBe(false);
  expect(standing.format.sampleRate).toBeUndefined();
});

test('a new process starts from the paths that the last one had learned', () => {
  const standing = new Standing({});
  standing.note([call('setCalibration', 'measured', 'old')]);
  standing.noteAdapted('new');
  expect(argsOf(standing.calls, 'setCalibration')).toEqual(['measured', 'new']);
});
