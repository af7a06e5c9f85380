import { expect, test } from 'vitest';
import { seededRandom } from '../../dsp/math';
import { writeSvg } from '../../formats/svg/write';
import { boundsOf } from '../../geometry/polygon';
import { areaOf } from '../../geometry/region';
import { allEdges } from '../../plate/plate';
import { plateSchema } from '../../scene/plateSchema';
import { DEFAULT_PLATE } from '../../scene/scene';
import { gripsOf } from './editor/grips';
import * as edit from './editor/parts';
import { presetOf, PRESETS, presetShape, withBore } from './presets';
import { settle } from './settle';
import { applyShape, bare, sketchOf } from './shape';
import { shapeFromSvg } from './svgFiles';

const plateWith = (shape, before = DEFAULT_PLATE) => {
  const plate = structuredClone(before);
  applyShape(plate, shape);
  return plate;
};
const reopened = (plate) => plateSchema.parse(JSON.parse(JSON.stringify(plate)));
const corner = (index, ring = 0) => ({ kind: 'corner', ring, index });
const bytes = (text) => new TextEncoder().encode(text);
const readBack = (shape) => shapeFromSvg(bytes(writeSvg(sketchOf(shape))), shape);

test.each(PRESETS)('the %s is a valid plate that is known again', (preset) => {
  const plate = plateWith(presetShape(preset, DEFAULT_PLATE));
  expect(reopened(plate)).toEqual(plate);
  expect(presetOf(plate)).toBe(preset);
  expect(plate.solver).toBe(preset === 'rectangle' ? 'ritz' : 'mindlin');
  expect((plate.length * plate.width) / 0.06).toBeCloseTo(1, 1);
});

test('a ring takes another hole', () => {
  const ring = withBore(presetShape('ring', DEFAULT_PLATE), 0.8);
  expect(presetOf(ring)).toBe('ring');
  expect(areaOf(sketchOf(ring)) / (ring.length ** 2 * (Math.PI / 4) * 0.36)).toBeCloseTo(1, 2);
});

test('the size follows a dragged corner, and a rectangle gets its four edges back', () => {
  const before = { ...DEFAULT_PLATE, edges: { ...allEdges('clamped'), top: 'free' } };
  const drag = (from, to) => settle(edit.moved(sketchOf(from), corner(0), to).sketch, from);
  const { shape, origin, changes } = drag(before, [-0.05, -0.02]);
  expect(shape).toMatchObject({ length: 0.35, width: 0.22, rim: 'clamped' });
  expect(origin).toEqual([-0.05, -0.02]);
  expect(changes.join()).toMatch(/rim is clamped/);
  const back = plateWith(drag(shape, [0.05, 0.02]).shape, plateWith(shape));
  expect(back.outline).toBeUndefined();
  expect(back.edges).toEqual(before.edges);
  expect(back.length).toBeCloseTo(0.3, 6);
});

test('a hole leaves a rectangle its edges, and a mass leaves the outline the same object', () => {
  const holed = edit.withHole(sketchOf(DEFAULT_PLATE), edit.circle([0.1, 0.1], 0.05)).sketch;
  expect(settle(holed, DEFAULT_PLATE).shape.outline).toBeUndefined();
  const plate = plateWith(presetShape('ring', DEFAULT_PLATE));
  const { outline, holes } = plate;
  applyShape(plate, settle(edit.withMass(sketchOf(plate), [0.02, 0.12], 0.01).sketch, plate).shape);
  expect(plate.masses).toHaveLength(1);
  expect(plate.outline).toBe(outline);
  expect(plate.holes).toBe(holes);
});

test('a pull on a curve moves its surroundings, and leaves it a curve', () => {
  const disc = sketchOf(presetShape('disc', DEFAULT_PLATE));
  const [x, y] = disc.outline[0];
  const { outline } = edit.moved(disc, corner(0), [x + 0.03, y]).sketch;
  expect(outline[5][0] - disc.outline[5][0]).toBeGreaterThan(0.01);
  expect(outline[24]).toEqual(disc.outline[24]);
  expect(gripsOf(outline)).toEqual(gripsOf(disc.outline));
  expect(gripsOf(outline)).toHaveLength(12);
});

test('says why a sketch makes no plate', () => {
  const why = (...outline) => settle(bare(outline), DEFAULT_PLATE).problem;
  expect(why([0, 0], [0.3, 0.3], [0.3, 0.2999])).toMatch(/The outline is a sliver/);
  expect(why([0, 0], [0.3, 0], [0.3, 0.001])).toMatch(/300 mm by 1 mm.*from 2 mm/);
});

test('random edits give only plates that open again, and that an SVG carries unchanged', () => {
  let [made, repaired] = [0, 0];
  for (let seed = 0; seed < 24; seed++) {
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    let plate = plateWith(presetShape(PRESETS[seed % 6], DEFAULT_PLATE));
    for (let step = 0; step < 20; step++) {
      const sketch = sketchOf(plate);
      const at = [plate.length, plate.width].map((side) => side * (1.4 * random() - 0.2));
      const part = pick(edit.partsOf(sketch));
      const next = pick([
        () => edit.moved(sketch, part, at),
        () => edit.moved(sketch, part, pick(sketch.outline)),
        () => edit.removed(sketch, part),
        () => edit.withCornerAfter(sketch, corner(0)),
        () => edit.withHole(sketch, edit.circle(at, 0.6 * random() * plate.width)),
        () => edit.withSupport(sketch, at),
        () => edit.withMass(sketch, at, 0.01),
      ])();
      const { shape, changes } = next ? settle(next.sketch, plate) : {};
      if (!shape) continue;
      plate = plateWith(shape, plate);
      expect(reopened(plate), `seed ${seed}`).toEqual(plate);
      if (plate.outline) {
        expect(boundsOf(plate.outline)).toEqual({ left: 0, bottom: 0, width: 1, height: 1 });
      }
      made++;
      repaired += Math.sign(changes.length);
    }
    const { shape, notes } = readBack(plate);
    const { supports, masses, ...cut } = settle(sketchOf(plate), plate).shape;
    expect({ ...shape, holes: shape.holes?.toSorted() }, `seed ${seed}`).toEqual({
      ...cut,
      holes: cut.holes?.toSorted(),
    });
    expect(notes).toEqual([]);
  }
  expect(made).toBeGreaterThan(400);
  expect(repaired).toBeGreaterThan(100);
});

test('of a perforated sheet, the largest holes are kept, and that is told', () => {
  const holes = Array.from(
    { length: 100 },
    (_, i) => `<circle cx="${10 + 10 * i}" cy="50" r="${1 + i / 50}"/>`,
  );
  const file = `<svg width="1020mm" viewBox="0 0 1020 100" fill="none" stroke="red"><rect width="1020" height="100"/>${holes.join('')}</svg>`;
  const { shape, notes } = shapeFromSvg(bytes(file), DEFAULT_PLATE);
  expect(notes).toEqual(['Of 100 holes, the 64 largest were kept.']);
  expect(Math.min(...shape.holes.map((hole) => hole[0][0]))).toBeGreaterThan(0.36);
});

test('a drawing without units that no plate could match is scaled, and one with units is refused', () => {
  const file = (size) => bytes(`<svg ${size} viewBox="0 0 1 1"><circle r="0.5"/></svg>`);
  const { shape, notes } = shapeFromSvg(file(''), DEFAULT_PLATE);
  expect(shape.length).toBe(0.3);
  expect(notes.join()).toMatch(/was scaled/);
  expect(() => shapeFromSvg(file('width="1mm"'), DEFAULT_PLATE)).toThrow(/1 mm by 1 mm/);
});
