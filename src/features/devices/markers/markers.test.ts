import { expect, test } from 'vitest';
import { fitSurface } from '../../../inputs/osc/surface';
import { watchedCore } from '../../../testing/devices';
import { createTrackedPen } from './markers';

test('a pen that rests while the cameras lose it does not strike again', () => {
  const { core, strikes, down, wait } = watchedCore();
  const corners = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
  ];
  const { surface } = fitSurface(corners, [0.5, 0.5, 0.1]);
  core.rig.edit((rig) => Object.assign(rig.markers, { surface, tableTracked: false }));
  createTrackedPen(core).start();
  const send = (part, ...args) => core.osc.route({ address: `/rigidbody/1/${part}`, args });
  const hold = (x, height) => send('transformation', x, 0.5, height, 0, 0, 0, 1);

  hold(0.3, 0);
  send('tracked', 0);
  expect(down()).toEqual([]);
  send('tracked', 1);
  hold(0.3, 0);
  wait(2);
  hold(0.31, 0);
  expect([strikes, down()]).toEqual([[0.3], [0.31]]);
  hold(0.31, 0.02);
  hold(0.31, 0);
  wait(2);
  hold(0.8, 0);
  expect(strikes).toEqual([0.3, 0.31, 0.8]);
});
