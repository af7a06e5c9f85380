import { beforeEach, expect, test } from 'vitest';
import { rectangle } from '../../scene/zones/polygon';
import { defaultScene, LIMITS, parseScene } from '../../scene/scene';
import { useNotices } from '../../core/notices';
import { restoreScene, undo, useScene } from '../../core/scene';
import * as edits from './edits';

const BOX = rectangle([0.2, 0.2], [0.4, 0.5]);
const scene = () => useScene.getState().scene;
const ids = () => scene().zones.map(({ id }) => id);

function expectRefusal(edit, text) {
  const before = scene();
  edit();
  expect(scene()).toBe(before);
  expect(useNotices.getState().notices.at(-1).text).toContain(text);
}

beforeEach(() => restoreScene(defaultScene()));

test('zones are added, copied, reordered and deleted, one undo step each', () => {
  edits.addZone(BOX);
  edits.duplicateZone();
  edits.raiseZone(-5);
  expect(ids()).toEqual(['zone-3', 'plate', 'zone-2']);
  edits.selectZone('zone-2');
  edits.deleteZone();
  edits.addZone(BOX);
  expect(ids()).toEqual(['zone-3', 'plate', 'zone-4']);
  expect(parseScene(scene())).toEqual(scene());
  for (let step = 0; step < 5; step++) undo();
  expect(scene()).toEqual(defaultScene());
});

test('corners are added on a side, and removed down to three', () => {
  edits.addZone(BOX);
  edits.addCorner(3);
  expect(edits.currentZone().polygon).toEqual([...BOX, [0.2, 0.35]]);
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
  restoreScene({
    ...scene(),
    zones: Array.from({ length: LIMITS.zones }, (_, i) => ({ ...zone, id: `z${i}` })),
  });
  expectRefusal(edits.duplicateZone, '1024 zones');
});
