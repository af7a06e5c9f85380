import { expect, test } from 'vitest';
import { valueAt } from '../formats/parameter';
import { absoluteAddress, findControl, selected } from './controls';
import { PLATE_FIELDS } from './fields';
import { defaultScene, parseScene } from './scene';

const PLATE = 'zones/plate/layers/0/models/0';

test('short addresses lead to the selection', () => {
  const addresses = ['plate/width', 'layer/level', 'zone/softness', 'mallet/hardness'];
  expect(addresses.map((a) => absoluteAddress(a, { zone: 'bell', layer: 1, model: 2 }))).toEqual([
    'zones/bell/layers/1/models/2/width',
    'zones/bell/layers/1/level',
    'zones/bell/softness',
    'mallet/hardness',
  ]);
});

test('a zone goes by its id or its index', () => {
  const scene = defaultScene();
  findControl(scene, `${PLATE}/thickness`).set(0.007);
  expect(scene.zones[0].layers[0].models[0].thickness).toBe(0.007);
  expect(findControl(scene, 'zones/0/layers/0/models/0/thickness').get()).toBe(0.007);
});

test.each([
  '',
  'zones/other/softness',
  'zones/0/layers/1/level',
  'zones/0/layers/length/level',
  `${PLATE}/__proto__`,
  PLATE,
])('"%s" names no control', (address) =>
  expect(findControl(defaultScene(), address)).toBeUndefined(),
);

test.each([...PLATE_FIELDS.keys()])('%s reads back, and stays within its limits', (name) => {
  const scene = defaultScene();
  const control = findControl(scene, `${PLATE}/${name}`);
  const middle = valueAt(control.parameter, 0.5);
  control.set(middle);
  expect(Math.abs(control.get() - middle)).toBeLessThanOrEqual(1e-9 * Math.abs(middle));
  for (const value of [Infinity, -Infinity]) {
    control.set(value);
    expect(() => parseScene(scene)).not.toThrow();
  }
});

test('editing one constant of a blend keeps the others as they sound', () => {
  const scene = defaultScene();
  const control = (name) => findControl(scene, `${PLATE}/${name}`);
  const pure = control('material/density').get();
  control('blend/amount').set(0.5);
  const blended = control('material/density').get();
  control('material/poisson').set(0.1);
  expect(blended).toBeGreaterThan(pure);
  expect(control('material/density').get()).toBeCloseTo(blended, 6);
});

test('a selection that has gone falls back to the nearest model', () => {
  const { selection } = selected(defaultScene(), { zone: 'gone', layer: 3, model: 5 });
  expect(selection).toEqual({ zone: 'plate', layer: 0, model: 0 });
});

test("a zone with no surface of its own is read and changed from the pen's", () => {
  const scene = defaultScene();
  scene.pen.surface = 'wood';
  expect(findControl(scene, 'zones/0/surface/density').get()).toBe(260);
  findControl(scene, 'zones/0/surface/level').set(-3);
  expect(scene.zones[0].surface).toEqual({ preset: 'wood', level: -3 });
});
