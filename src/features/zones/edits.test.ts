import { beforeEach, expect, test } from 'vitest';
import { stateOf } from '../../core';
import { defaultScene, LIMITS, parseScene } from '../../scene/scene';
import { rectangle } from '../../geometry/polygon';
import { testCore } from '../../testing/core';
import { createZoneEdits } from './edits';

const BOX = rectangle([0.2, 0.2], [0.4, 0.5]);
const scene = () => core.scene.current();
const ids = () => scene().zones.map(({ id }) => id);

function expectRefusal(edit, text) {
  const before = scene();
  edit();
  expect(scene()).toBe(before);
  expect(core.notices.getState().notices.at(-1).text).toContain(text);
}

let core, edits;
beforeEach(() => {
  ({ core } = testCore());
  edits = stateOf(core, createZoneEdits);
});

test('zones are added, copied, reordered and deleted, one undo step each', () => {
  edits.addZone(BOX);
  edits.duplicateZone();
  edits.raiseZone(-5);
  expect(ids()).toEqual(['zone-3', 'plate', 'zone-2']);
  core.scene.selectZone('zone-2');
  edits.deleteZone();
  edits.addZone(BOX);
  expect(ids()).toEqual(['zone-3', 'plate', 'zone-4']);
  expect(parseScene(scene())).toEqual(scene());
  for (let step = 0; step < 5; step++) core.scene.undo();
  expect(scene()).toEqual(defaultScene());
});

test('corners are added on a side, and removed down to three', () => {
  edits.addZone(BOX);
  edits.addCorner(3);
  expect(core.scene.selected().zone.polygon).toEqual([...BOX, [0.2, 0.35]]);
  edits.removeCorner(1);
  expectRefusal(() => edits.removeCorner(1), 'would be a line');
  edits.removeCorner(3);
  expectRefusal(() => edits.removeCorner(0), 'at least 3 corners');
});

test('each limit is refused with its number, and changes nothing', () => {
  expectRefusal(edits.deleteZone, 'at least one zone');
  expectRefusal(() => edits.addZone(Array(LIMITS.vertices + 1).fill([0, 0])), '1024 corners');
  for (let i = 1; i < LIMITS.layers; i++) edits.addLayer();
  expectRefusal(edits.addLayer, '8 layers');
  for (let i = 1; i < LIMITS.models; i++) edits.addModel('twin');
  expectRefusal(() => edits.addModel('copy'), '8 models');
  expect(parseScene(scene())).toEqual(scene());

  const [zone] = defaultScene().zones;
  core.scene.restore({
    ...scene(),
    zones: Array.from({ length: LIMITS.zones }, (_, i) => ({ ...zone, id: `z${i}` })),
  });
  expectRefusal(edits.duplicateZone, '1024 zones');
});
