import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TableOperator } from '../../engine/tableOperator';
import { problemOf } from '../../plate/solutions';
import { parseRig, presetRig } from '../../rig/rig';
import { applyMappings } from '../../scene/data/mapping';
import { PLATE_EXAMPLES, TABLE_EXAMPLES } from '../../scene/examples/examples';
import { DEFAULT_PLATE, defaultScene, NEW_PLATE, parseScene } from '../../scene/scene';
import { SHIPPED_STUDIES } from '../../study/shipped';
import { isolated, stimulusOf, withSilentProbe } from '../../study/stimulus';
import { parseStudy } from '../../study/study';
import { anyRig, anyScene, savedDocument } from '../../testing/arbitraries';
import { SOLUTIONS } from '../../testing/plates';
import { formatOf } from '../format';
import { applyChange, wholeScene } from '../live/performerCalls';
import { batchChecker } from './checkBatch';
import { pack, unpack } from './protocol';

const call = (method, ...args) => ({ method, args });
const OPEN = call('open', formatOf(presetRig('paper')));
const CENTRE = { x: 0.5, y: 0.5 };

/** What comes out of the socket and the checks, on a line that has been opened. */
function line() {
  const check = batchChecker();
  const send = (...batch) => check(unpack(pack(batch)));
  send(OPEN, wholeScene(defaultScene()));
  return send;
}

function expectWhole(scene) {
  const { background, data, ...audible } = { ...scene, mappings: [] };
  expect(applyChange([], line()(wholeScene(audible))[0])).toEqual(audible);
}

test('every scene that the page can play arrives unchanged', async () => {
  const tables = await Promise.all(Object.values(TABLE_EXAMPLES).map(({ load }) => load()));
  const plates = [...PLATE_EXAMPLES.values()].map((make) => make());
  for (const scene of [...tables, ...plates, parseScene(savedDocument('scene'))]) {
    for (const amount of [0, 1]) expectWhole(applyMappings(scene, () => amount));
  }
  for (const study of SHIPPED_STUDIES.map((json) => parseStudy(json))) {
    expectWhole(withSilentProbe(isolated(stimulusOf(study, 1), 7)));
  }
  fc.assert(
    fc.property(anyScene, (json) => expectWhole(parseScene(json))),
    { seed: 1, numRuns: 40 },
  );
});

test('rigs, solutions and the levels of a ring-out arrive unchanged', () => {
  const send = line();
  fc.assert(
    fc.property(anyRig, (json) => {
      const { calibration, inputGain, gateThreshold, masterLevel, ...rig } = parseRig(json);
      const told = send(
        call('setRig', { ...rig, inputGain: -Infinity }),
        call('setCalibration', calibration),
      );
      expect(told.map(({ args }) => args[0])).toMatchObject([rig, calibration]);
    }),
    { seed: 1, numRuns: 20 },
  );
  const solutions = [DEFAULT_PLATE, NEW_PLATE].map((plate) => SOLUTIONS.get(problemOf(plate)));
  const batch = [
    call('addSolutions', solutions),
    call('setLevels', { inputGain: 116, gateThreshold: -Infinity, masterLevel: -80 }, false),
    call('setCalibration', undefined, undefined),
    call('tellProbe', { kind: 'reach', at: [0, 0], time: NaN }),
    call('sendToTable', new TableOperator(48_000, presetRig('paper')).flush()),
    call('startTake', 1, {
      signals: [undefined, Float32Array.of(0.5, -0.25)],
      frames: 9,
      inputCount: 8,
      outputCount: 2,
    }),
  ];
  // As bytes, because comparing a million numbers one by one takes many seconds.
  expect(Buffer.from(pack(send(...batch))).equals(pack(batch))).toBe(true);
  const { deflections } = solutions[1];
  const cut = { ...solutions[1], deflections: { ...deflections, values: new Float32Array(100) } };
  expect(() => send(call('addSolutions', [cut]))).toThrow();
});

const { changed, zones } = wholeScene(defaultScene());
const take = { signals: [], frames: 10, inputCount: 1, outputCount: 1 };

test.each([
  [call('flush'), /"flush" is not a known call/],
  [call('constructor'), /not a known call/],
  [call('leave'), /not a known call/],
  [OPEN, /must be the first call/],
  [{ method: 'strike', args: CENTRE }, /strike takes a list/],
  [call('strike', { x: NaN, y: 0 }), /strike\[0\]\.x must be a number/],
  [call('strike', CENTRE, Infinity), /strike\[1\] must be a number/],
  [call('setLevels', { inputGain: 0, gateThreshold: 0, masterLevel: 1 }), /masterLevel.*at most 0/],
  [call('setRig', { version: 1, transducers: 3 }), /transducers must be a list/],
  [call('startTake', 1, { ...take, frames: 1e9 }), /frames must be at most/],
  [call('startTake', 1, { ...take, outputCount: 17 }), /outputCount must be at most 16/],
  [call('startTake', 1, { ...take, signals: [Float32Array.of(NaN)] }), /only finite numbers/],
  [call('sendToTable', new Float32Array(2 ** 18)), /at most \d+ entries/],
  [{ changed, zones: [1] }, /zones\[0\]/],
  [{ changed, zones: [0, 0] }, /same id/],
  [{ changed, zones: [{ ...zones[0], layers: [] }] }, /layers must have at least 1/],
  [{ changed: { ...changed, mallet: { hardness: 9 } }, zones: [0] }, /hardness must be at most/],
])('a bad call refuses its whole batch: %#', (bad, why) => {
  expect(() => line()(call('strike', CENTRE), bad)).toThrow(why);
});

test('a line begins with "open", and no list may claim more entries than it has bytes', () => {
  expect(() => batchChecker()([call('strike', CENTRE)])).toThrow(/must be the first call/);
  expect(() => line()(...Array(20_000).fill(call('alive')))).toThrow(/at most 16384 entries/);
  expect(() => unpack(Uint8Array.of(0xdd, 0x7f, 0xff, 0xff, 0xff))).toThrow(/array length/);
});
