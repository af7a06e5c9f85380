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
