import { beforeAll, expect, test, vi } from 'vitest';
import { readControl } from '../../../core/controls';
import { connectMidi } from './midi';
import { offerToLearn, setLearning } from './learn';
import { editScene, useScene } from '../../../core/scene';
import { onSignal } from '../../../core/signals';

const input = { id: 'a', state: 'connected', open: async () => input };
const send = (...bytes) => input.onmidimessage({ data: Uint8Array.from(bytes) });

beforeAll(() => {
  vi.stubGlobal('navigator', {
    requestMIDIAccess: async () => ({ inputs: new Map([[input.id, input]]) }),
  });
  return connectMidi();
});

test('knobs and load cells are signals for data mappings', () => {
  const heard = [];
  const stop = onSignal((...signal) => heard.push(signal));
  send(0xb1, 74, 99);
  send(0xbf, 7, 12);
  stop();
  expect(heard).toEqual([
    [{ kind: 'midi', channel: 2, controller: 74 }, 99],
    [{ kind: 'midi', channel: 16, controller: 7 }, 12],
  ]);
});

test('knobs that learn the same slider on two zones keep to their own', () => {
  const [zone] = useScene.getState().scene.zones;
  editScene((scene) => void (scene.zones = ['a', 'b'].map((id) => ({ ...zone, id }))));
  setLearning(true);
  ['a', 'b'].forEach((id, i) => {
    useScene.setState({ selection: { zone: id, layer: 0, model: 0 } });
    offerToLearn('zone/crossfade');
    send(0xb0, 20 + i, 64);
  });
  send(0xb0, 20, 127);
  send(0xb0, 21, 0);
  expect(['a', 'b'].map((id) => readControl(`zones/${id}/crossfade`).value)).toEqual([1, 0]);
});
