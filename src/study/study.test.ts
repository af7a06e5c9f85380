import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../formats/errors';
import { parseScene } from '../scene/scene';
import { trialsFor } from './design';
import { SHIPPED_STUDIES } from './shipped';
import material from './shipped/material.json';
import { stimulusOf } from './stimulus';
import { parseStudy } from './study';

function edited(edit, from = material) {
  const json = structuredClone(from);
  edit(json, json.factors[0].levels[0]);
  return json;
}

const numbered = (count) => Array.from({ length: count }, (_, i) => ({ name: `${i}` }));

test('levels replace parts and set values, and leave the study as it was', () => {
  const study = parseStudy(material);
  const before = structuredClone(study);
  expect(stimulusOf(study, 5).zones[0].layers[0].models[0]).toMatchObject({
    material: 'mahogany',
    thickness: material.factors[0].levels[1].set['plate/thickness'],
    width: 0.0525,
  });
  expect(study).toEqual(before);
});

test('a level can bring its own scene, whose zones go by id, and whose mappings are dropped', () => {
  const scene = {
    ...parseScene(material.scene),
    mappings: [
      {
        source: { kind: 'midi', channel: 1, controller: 7 },
        target: 'layer/morph',
        input: [0, 127],
        output: [0, 1],
      },
    ],
    mallet: { hardness: 0.9 },
  };
  const replace = { 'zones/plate/layers/0/level': -6 };
  const study = parseStudy(edited((_, level) => Object.assign(level, { scene, replace })));
  expect(stimulusOf(study, 0)).toMatchObject({
    mappings: [],
    mallet: { hardness: 0.9 },
    zones: [{ layers: [{ level: -6 }] }],
  });
  expect(stimulusOf(study, 3).mallet.hardness).toBe(0.5);
});

// prettier-ignore
test.each([
  [(s) => (s.version = 2), 'version is 2, but this AltAR/table reads up to 1'],
  [(s) => delete s.question, 'question is missing.'],
  [(s) => delete s.scene, 'scene is missing.'],
  [(s) => (s.scene.length = -1), 'scene: length must be at least 0.002'],
  [(s) => (s.answers = ['Wood']), 'answers must have at least 2 entries.'],
  [(s) => s.answers.push('Wood'), 'answers[4] repeats an earlier name.'],
  [(s) => (s.repetitions = 200), 'repetitions make 2400 trials; the limit is 2000.'],
  [(s) => s.factors.push({ name: 'x', levels: numbered(22) }), 'factors make 264 conditions'],
  [(s) => (s.factors[1].levels[0].answer = 'Wood'), '"acrylic" with "2" more than one right answer'],
  [(s) => (s.rove = { 'layer/level': [-3, 40] }), 'rove: "layer/level" must be from -60 to 12'],
  [(_, l) => (l.set = { 'layer/body/tauD': 3 }), '"layer/body/tauD" cannot be set to 3 in this'],
  [(_, l) => (l.answer = 'Stone'), 'factors[0].levels[0].answer must be one of Plastic, Wood'],
  [(_, l) => (l.set = { 'plate/thicknes': 1 }), 'levels[0].set: "plate/thicknes" is not a number'],
  [(_, l) => (l.set = { 'plate/thickness': 8 }), 'must be from 0.00001 to 1, but is 8.'],
  [(_, l) => (l.replace = { 'plate/material': 'ice' }), /levels\[0\].replace: .*material must be/],
  [(_, l) => (l.replace = { 'zones/3/name': '' }), '"zones/3/name" is not a part of the scene.'],
  [(_, l) => (l.replace = { 'constructor/name': '' }), 'is not a part of the scene.'],
  [(_, l) => (l.replace = { 'zone/polygon': [[0.9, 0.9], [1, 1], [1, 0.9]] }), 'strikes no zone'],
])('refusal %# names its cause', (edit, message) => {
  expect(() => parseStudy(edited(edit))).toThrow(message);
});

function placesIn(json, path = []) {
  if (typeof json !== 'object' || json === null) return [path];
  return [path, ...Object.keys(json).flatMap((key) => placesIn(json[key], [...path, key]))];
}

test('any damage to a study is either refused in words, or leaves one that can be run', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer({ min: -1, max: 9 }));
  const steps = ['zones', 'plate', 'layer', '0', 'length', 'material', 'body', 'toString', ''];
  const address = fc.array(fc.constantFrom(...steps), { maxLength: 3 }).map((s) => s.join('/'));
  const damage = fc.oneof(value, fc.dictionary(address, value), fc.constant(undefined));
  const damaged = fc.constantFrom(...SHIPPED_STUDIES).chain((file) =>
    fc.tuple(fc.constantFrom(...placesIn(file).slice(1)), damage).map(([path, part]) =>
      edited((json) => {
        path.slice(0, -1).reduce((owner, key) => owner[key], json)[path.at(-1)] = part;
      }, file),
    ),
  );
  let accepted = 0;
  const holds = (json) => {
    let study;
    try {
      study = parseStudy(json);
    } catch (error) {
      return expect(error).toBeInstanceOf(InputError);
    }
    accepted++;
    expect(parseStudy(JSON.parse(JSON.stringify(study)))).toEqual(study);
    const { condition, roved } = trialsFor(study, 'P1').at(-1);
    const scene = stimulusOf(study, condition, roved);
    expect(parseScene(scene)).toEqual(scene);
  };
  const files = fc.oneof({ arbitrary: damaged, weight: 9 }, fc.jsonValue());
  fc.assert(
    fc.property(files, (json) => void holds(json)),
    { seed: 5, numRuns: 600 },
  );
  expect(accepted).toBeGreaterThan(20);
});
