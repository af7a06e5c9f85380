import { produce } from 'immer';
import { beforeEach, expect, test } from 'vitest';
import { stateOf } from '../../core';
import { ellipse } from '../../geometry/figures';
import { rectangle, signedArea } from '../../geometry/polygon';
import { parseScene } from '../../scene/scene';
import { ownShapeProblem } from '../../scene/zones/ownShape';
import { finely } from '../../scene/zones/reshape';
import { testCore } from '../../testing/core';
import { applyShape, shapeOf, sketchOf } from '../../ui/shape/shape';
import { createZoneEditor } from './editor';
import { createZoneEdits } from './edits';

const BOX = rectangle([0.1, 0.25], [0.38, 0.5]);
const TRIANGLE = BOX.slice(0, 3);
// prettier-ignore
const LOPSIDED_8 = [[0.1, 0.1], [0.7, 0.4], [0.7, 0.3], [0.1, 0.6]];

const zone = () => core.scene.selected().zone;
const plates = () => zone().layers.flatMap(({ models }) => models);
const sizes = () => plates().map(({ length, width }) => [length, width]);
const resize = (length, width) => core.rig.edit((rig) => (rig.size = { length, width }));
const notice = () => core.notices.getState().notices.at(-1)?.text;

let core, edits;
beforeEach(() => {
  ({ core } = testCore());
  edits = stateOf(core, createZoneEdits);
  resize(1.6, 0.8);
  edits.addZone(BOX);
});

test('every layer and model follows the zone, in the same undo step, and a copy goes its own way', () => {
  edits.addLayer();
  edits.addModel('twin');
  edits.reshapeZone(TRIANGLE.with(0, [0.28, 0.25]));
  expect(sizes()).toEqual(Array(3).fill([0.16, 0.2]));
  expect(plates().map(({ rim }) => rim)).toEqual(['free', 'free', 'clamped']);
  edits.addModel('twin');
  expect(plates().at(-1).rim).toBe('free');
  core.scene.undo();
  core.scene.undo();
  expect(sizes()).toEqual(Array(3).fill([0.448, 0.2]));

  const original = zone();
  edits.duplicateZone();
  edits.removeCorner(0);
  expect(plates()[0].outline).toHaveLength(3);
  expect(core.scene.current().zones[1]).toBe(original);
});

test('the table’s size reaches the plates, also those that undo, redo or a file brings back', () => {
  const saved = JSON.stringify(core.scene.current());
  core.controls.write('plate/thickness', 0.002);
  const seen = [];
  core.scene.subscribe(() => seen.push(core.scene.current().zones[1].layers[0].models[0].length));
  const steps = core.scene.getState().past.length;
  resize(0.8, 0.8);
  expect(core.scene.getState().past).toHaveLength(steps);
  core.scene.undo();
  expect([zone().ownShape, plates()[0].thickness]).toEqual([true, 0.004]);
  core.scene.redo();
  expect(plates()[0].thickness).toBe(0.002);
  core.scene.open(parseScene(JSON.parse(saved)));
  expect([...new Set(seen)]).toEqual([0.224]);
  expect(core.scene.current().zones[0].layers[0].models[0].length).toBe(0.3);
});

test.each([
  ['a slider', () => [0.2, 0.25].forEach((to) => core.controls.write('plate/length', to))],
  ['a new outline', () => core.scene.editPlate((plate) => (plate.outline = TRIANGLE))],
])('%s frees the plate and says so, and one undo takes it all back', (_, change) => {
  const before = zone();
  change();
  const chosen = plates()[0];
  expect([zone().ownShape, notice()]).toEqual([undefined, expect.stringContaining('free choice')]);
  edits.reshapeZone(rectangle([0, 0], [0.5, 0.5]));
  expect(plates()[0]).toBe(chosen);
  core.scene.undo();
  core.scene.undo();
  expect(zone()).toBe(before);
});

test('a hole from the shape editor leaves the zone its own shape, and stretches with it', () => {
  edits.reshapeZone(
    ellipse({ left: 0.1, bottom: 0.2, width: 0.31234, height: 0.4567 }).map(finely),
  );
  const [before] = plates();
  const holes = [rectangle([0.2, 0.1], [0.25, 0.2])];
  const shape = shapeOf({ ...sketchOf(before), holes }, before);
  core.scene.editPlate((plate) => applyShape(plate, shape));
  resize(0.8, 0.8);
  expect(plates()[0]).toMatchObject({ length: before.length / 2, holes: shape.holes });
});

test('a stream of OSC, which makes no undo steps, frees it too, but cannot take an outline’s solver', () => {
  const stream = (changes) =>
    core.scene.setState({
      scene: produce(core.scene.current(), ({ zones }) => {
        Object.assign(zones[1].layers[0].models[0], changes);
      }),
    });
  edits.reshapeZone(TRIANGLE);
  stream({ solver: 'ritz' });
  expect([zone().ownShape, plates()[0].solver]).toEqual([true, 'mindlin']);
  stream({ width: 0.1 });
  expect([zone().ownShape, sizes()]).toEqual([undefined, [[0.448, 0.1]]]);
});

test('a mapping sets the length that sounds, and the zone keeps its shape', () => {
  edits.reshapeZone(TRIANGLE);
  const data = { name: 'one', columns: [{ name: 'a', values: [1, 0] }] };
  const source = { kind: 'column', column: 'a' };
  const mappings = [{ source, target: 'plate/length', input: [0, 1], output: [0.1, 0.3] }];
  const mapped = parseScene({ ...core.scene.current(), data, mappings });
  core.scene.edit((scene) =>
    Object.assign(scene, { data: mapped.data, mappings: mapped.mappings }),
  );
  const { plate } = core.model.sounding();
  expect(plate).toMatchObject({ length: expect.closeTo(0.3), outline: plates()[0].outline });
  expect([zone().ownShape, sizes()]).toEqual([true, [[0.448, 0.2]]]);
});

test('a zone that is dragged across itself keeps its plate until it is repaired', async () => {
  edits.reshapeZone(LOPSIDED_8);
  expect(sizes()).toEqual([[0.448, 0.2]]);
  expect(parseScene(core.scene.current())).toEqual(core.scene.current());
  await edits.repairZone();
  // The sides cross at (0.6, 0.35).
  expect(Math.abs(signedArea(zone().polygon))).toBeCloseTo(0.125, 4);
  expect([ownShapeProblem(zone()), sizes()]).toEqual([undefined, [[expect.closeTo(0.8, 3), 0.4]]]);
});

test('a drawn outline is repaired, with a word only if more than its ends were trimmed', async () => {
  const { finishDrawing } = stateOf(core, createZoneEditor);
  await finishDrawing([[0.09, 0.25], ...BOX.slice(1), [0.1, 0.24]]);
  expect([zone().id, notice(), sizes()]).toEqual([
    'zone-3',
    undefined,
    [[expect.closeTo(0.448, 3), expect.closeTo(0.2, 3)]],
  ]);
  await finishDrawing(LOPSIDED_8);
  expect([zone().id, notice()]).toEqual(['zone-4', expect.stringContaining('largest was kept')]);
  await finishDrawing([
    [0, 0],
    [1, 1],
    [0.5, 0.504],
  ]);
  expect([zone().id, notice()]).toEqual(['zone-4', expect.stringContaining('too thin')]);
});

test.each([0.0025, 0.01, 0.03, 0.1])('a square zone of %f m is thin enough to be heard', (side) => {
  edits.addZone(rectangle([0, 0], [side / 1.6, side / 0.8]));
  expect(sizes()).toEqual([[side, side]]);
  core.scene.editPlate((plate) => (plate.solver = 'warburton'));
  const [{ frequency }] = core.model.modes().modes;
  expect(frequency).toBeGreaterThan(200);
  expect(frequency).toBeLessThan(8000);
});

test('a zone as large as a large table starts thicker', () => {
  edits.addZone(rectangle([0, 0], [0.75, 1]));
  expect(plates()[0]).toMatchObject({ length: 1.2, thickness: 0.008, solver: 'mindlin' });
});
