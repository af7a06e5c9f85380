import { beforeEach, expect, test, vi } from 'vitest';
import { stateOf } from '../../../core';
import { testCore } from '../../../testing/core';
import { createMidiLearn } from './learn';
import { createMidi } from './midi';

const input = { id: 'a', state: 'connected', open: async () => input };
const send = (...bytes) => input.onmidimessage({ data: Uint8Array.from(bytes) });

let core;
beforeEach(() => {
  ({ core } = testCore());
  vi.stubGlobal('navigator', {
    requestMIDIAccess: async () => ({ inputs: new Map([[input.id, input]]) }),
  });
  return stateOf(core, createMidi).connect();
});

test('knobs and load cells are signals for data mappings', () => {
  const receive = vi.spyOn(core.mappings, 'receive');
  send(0xb1, 74, 99);
  send(0xbf, 7, 12);
  expect(receive.mock.calls).toEqual([
    [{ kind: 'midi', channel: 2, controller: 74 }, 99],
    [{ kind: 'midi', channel: 16, controller: 7 }, 12],
  ]);
});

test('knobs that learn the same slider on two zones keep to their own', () => {
  const [zone] = core.scene.getState().scene.zones;
  core.scene.edit((scene) => void (scene.zones = ['a', 'b'].map((id) => ({ ...zone, id }))));
  stateOf(core, createMidiLearn).setLearning(true);
  ['a', 'b'].forEach((id, i) => {
    core.scene.setState({ selection: { zone: id, layer: 0, model: 0 } });
    core.controls.setState({ target: 'zone/crossfade' });
    send(0xb0, 20 + i, 64);
  });
  send(0xb0, 20, 127);
  send(0xb0, 21, 0);
  expect(['a', 'b'].map((id) => core.controls.read(`zones/${id}/crossfade`).value)).toEqual([1, 0]);
});

test('access that is granted after the stop is not taken', async () => {
  const midi = stateOf(testCore().core, createMidi);
  navigator.permissions = { query: async () => ({ state: 'granted' }) };
  const stop = midi.start();
  const connecting = midi.connect();
  stop();
  await connecting;
  expect(midi.getState().access).toBeUndefined();
});
