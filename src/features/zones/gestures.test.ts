import { beforeEach, expect, test } from 'vitest';
import { stateOf } from '../../core';
import { rectangle } from '../../geometry/polygon';
import { testCore } from '../../testing/core';
import { createZoneEdits } from './edits';
import { createGestures } from './gestures';

const finger = (point) => ({ point, grab: 0.02, snap: 0 });
const drag = (from, to) => stateOf(core, createGestures).select(finger(from)).drag(finger(to));

let core;
beforeEach(() => {
  ({ core } = testCore());
  stateOf(core, createZoneEdits).addZone(rectangle([0.5, 0.5], [0.53, 0.53]));
});

test('a zone smaller than a fingertip is moved by its middle', () => {
  drag([0.515, 0.515], [0.615, 0.715]);
  expect(core.scene.selected().zone.polygon).toEqual(rectangle([0.6, 0.7], [0.63, 0.73]));
});

test('a zone with no corner at its box’s is stretched from there', () => {
  stateOf(core, createZoneEdits).addZone(rectangle([0.2, 0.2], [0.4, 0.4]).slice(0, 3));
  drag([0.2, 0.4], [0.1, 0.6]);
  expect(core.scene.selected().zone.polygon).toEqual(rectangle([0.1, 0.2], [0.4, 0.6]).slice(0, 3));
});

test('its corners are still taken from just outside', () => {
  drag([0.48, 0.48], [0.3, 0.4]);
  expect(core.scene.selected().zone.polygon).toEqual(
    rectangle([0.5, 0.5], [0.53, 0.53]).with(0, [0.3, 0.4]),
  );
});
