import { expect, test } from 'vitest';
import { InputError } from '../formats/errors';
import { testPlate } from '../testing/plates';
import { defaultScene, LIMITS, parseScene, SCENE_VERSION } from './scene';

const zone = (changes = {}, plate = {}) => ({
  id: 'a',
  layers: [{ models: [testPlate(plate)] }],
  ...changes,
});
const scene = (...zones) => ({ version: SCENE_VERSION, zones });

test('a bare plate becomes a scene with one zone', () => {
  const { zones } = parseScene(testPlate());
  expect(zones).toHaveLength(1);
  expect(zones[0].layers[0].models).toMatchObject([testPlate()]);
});

test('a scene comes back from JSON unchanged', () => {
  expect(parseScene(JSON.parse(JSON.stringify(defaultScene())))).toEqual(defaultScene());
});

test('a newer version is refused as such, whatever else it holds', () => {
  expect(() => parseScene({ version: SCENE_VERSION + 1, novelty: 1 })).toThrow(/version.*Update/);
});

test.each([
  ['The document must be an object', null],
  ['thickness must be at least', testPlate({ thickness: -1 })],
  ['width is missing', testPlate({ width: undefined })],
  ['length must be a number', testPlate({ length: NaN })],
  ['modeCount must be at most 1024', testPlate({ modeCount: 1025 })],
  ['material must be one of', testPlate({ material: 'cheese' })],
  ['material.youngsModulusX is missing', testPlate({ material: { density: 1000 } })],
  ['edges.left must be one of', testPlate({ edges: { left: 'glued' } })],
  ['"thicknes" is not a known field', testPlate({ thicknes: 0.01 })],
  ['version is missing', { zones: [zone()] }],
  ['zones must have at least 1', scene()],
  ['zones must have at most', scene(...Array(LIMITS.zones + 1).fill(0))],
  ['zones[1].id is used twice', scene(zone(), zone())],
  ['zones[0].id must be a letter', scene(zone({ id: 'a/b' }))],
  ['zones[0].polygon must have at least 3', scene(zone({ polygon: [[0, 0]] }))],
  ['zones[0].layers[0].models[0].length must be a number', scene(zone({}, { length: '1' }))],
])('a bad file is refused: %s', (message, json) => {
  expect(() => parseScene(json)).toThrow(InputError);
  expect(() => parseScene(json)).toThrow(message);
});
