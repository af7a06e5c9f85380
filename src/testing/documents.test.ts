import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../formats/document';
import { InputError } from '../formats/errors';
import { validCalibration } from '../rig/calibration';
import { parseRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { parseRun } from '../study/run';
import { parseStudy } from '../study/study';
import { anyRig, anyScene, damaged, savedDocument } from './arbitraries';

const study = parseStudy(savedDocument('study'));
const READERS = {
  scene: parseScene,
  rig: parseRig,
  study: parseStudy,
  run: (json) => parseRun(json, () => study),
};
const savedAgain = (document) => parseJson(Buffer.from(JSON.stringify(document)));

describe.each(Object.entries(READERS))('a %s', (name, read) => {
  test('of version 1 opens whole', () => {
    expect(read(savedDocument(name))).toMatchObject(savedDocument(name));
  });

  test('of a newer version is refused', () => {
    const newer = { ...savedDocument(name), version: 99, novelty: true };
    expect(() => read(newer)).toThrow(/version is 99.*Update/);
  });

  test('that is damaged is refused with an InputError, or opens and can be saved again', () => {
    let refused = 0;
    const property = fc.property(damaged(name), (bytes) => {
      let document;
      try {
        document = read(parseJson(bytes));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return void refused++;
      }
      expect(JSON.stringify(read(savedAgain(document)))).toBe(JSON.stringify(document));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    expect(refused).toBeGreaterThan(250);
  });
});

test('the calibration of a version 1 rig still fits its wiring', () => {
  expect(validCalibration(parseRig(savedDocument('rig')))?.safeGain).toBe(-2);
});

test.each([
  ['scene', anyScene],
  ['rig', anyRig],
])('any valid %s keeps every value through opening and saving', (name, arbitrary) => {
  const property = fc.property(arbitrary, (json) => {
    const document = READERS[name](savedAgain(json));
    expect(document).toMatchObject(savedAgain(json));
    expect(READERS[name](savedAgain(document))).toEqual(document);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});
