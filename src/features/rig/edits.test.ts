import { beforeEach, expect, test } from 'vitest';
import { validCalibration, wiringOf, withCalibration } from '../../rig/calibration';
import { ofKind } from '../../rig/layout';
import { defaultRig, parseRig, presetRig } from '../../rig/rig';
import { testCore } from '../../testing/core';
import { rigEdits, splitPairs } from './edits';

const rig = () => core.rig.getState().rig;
const device = (label) => ({ id: label, label });

function calibrate() {
  const calibration = {
    sampleRate: 48_000,
    wiring: wiringOf(rig()),
    delays: [],
    paths: [],
    equalisers: [],
    notches: [],
    safeGain: 9,
  };
  core.rig.edit((draft) => Object.assign(draft, { calibration, inputGain: 12 }));
}

let core, edits;
beforeEach(() => {
  ({ core } = testCore());
  edits = rigEdits(core);
  core.rig.open(presetRig('paper', { inputDevices: [device('a'), device('b')] }));
});

test('taking a used channel swaps, among inputs or among outputs', () => {
  edits.assignChannel(0, 6);
  const channels = (kind) => ofKind(rig(), kind).map(({ channel }) => channel);
  expect(channels('pickup')).toEqual([6, 1, 2, 3, 4, 5]);
  expect(channels('microphone')).toEqual([0, 7]);
  expect(channels('loudspeaker')).toEqual([5, 6]);
});

test('new parts get places of their own, until the channels run out', () => {
  const added = Array.from({ length: 9 }, () => edits.addTransducer('pickup'));
  expect(added).toEqual([15, 16, 17, 18, 19, 20, 21, 22, undefined]);
  expect(new Set(rig().transducers.map(({ x, y }) => `${x},${y}`)).size).toBe(23);
  expect(parseRig(rig())).toEqual(rig());
});

test('a drag stays on the plate, is one step, and undoing it leaves the levels alone', () => {
  const before = rig();
  for (const x of [0.4, 0.9, 1.2]) edits.moveTransducer(0, { x });
  core.rig.endGesture();
  core.rig.edit((draft) => (draft.masterLevel = -30));
  expect(rig().transducers[0].x).toBe(1);
  core.rig.undo();
  expect(rig()).toEqual({ ...before, masterLevel: -30 });
  core.rig.redo();
  expect(rig().transducers[0].x).toBe(1);
});

test('undo brings back the layout, devices, calibration and gain that a preset replaced', () => {
  edits.moveTransducer(2, { x: 0.2 });
  calibrate();
  const before = rig();
  edits.applyPreset('laptop');
  expect(rig()).toMatchObject({ inputDevices: [], inputGain: -6 });
  core.rig.undo();
  expect(rig()).toEqual(before);
  expect(validCalibration(rig())).toBeDefined();
});

test.each([
  ['another preset', () => edits.applyPreset('single')],
  ['other channels', () => edits.assignChannel(0, 6)],
  ['swapped devices', () => edits.assignDevice(0, device('b'))],
  ['undoing the calibration', () => core.rig.undo()],
])('%s takes the gain to the bottom', (_, change) => {
  calibrate();
  change();
  expect(rig().inputGain).toBe(-40);
});

test('a virtual preset starts at 0 dB, and an unknown table or a real one at the bottom', () => {
  edits.applyPreset('paper', 'virtual');
  expect(rig().inputGain).toBe(0);
  edits.moveTransducer(0, { x: 0.2 });
  expect(rig().inputGain).toBe(-40);
  edits.applyPreset('single');
  expect(rig().inputGain).toBe(0);
  core.rig.edit((draft) => (draft.soundCard = 'system'));
  expect(rig().inputGain).toBe(-40);
});

test('the real and the virtual table each keep their calibration and gain, also in a file', () => {
  const useCard = (soundCard) => core.rig.edit((draft) => (draft.soundCard = soundCard));
  calibrate();
  core.rig.edit((draft) => (draft.inputGain = -14));
  const real = rig().calibration;
  useCard('virtual');
  expect([rig().calibration, rig().inputGain]).toEqual([undefined, 0]);
  calibrate();
  const virtual = rig().calibration;
  core.rig.open(parseRig(JSON.parse(JSON.stringify(rig()))));
  useCard('system');
  expect([rig().calibration, rig().inputGain]).toEqual([real, -14]);
  useCard('virtual');
  expect([rig().calibration, rig().inputGain]).toEqual([virtual, 12]);
  core.rig.undo();
  expect([rig().calibration, rig().inputGain]).toEqual([real, -14]);
  expect(rig().setAside.calibration).toEqual(virtual);
});

test.each([
  ['system', 'virtual'],
  ['virtual', 'system'],
])('a file on the %s card that holds only a %s calibration keeps it', (soundCard, other) => {
  core.rig.open(presetRig('paper', { soundCard: other }));
  calibrate();
  const held = rig().calibration;
  core.rig.open(parseRig({ ...rig(), soundCard }));
  expect([rig().calibration, validCalibration(rig())]).toEqual([held, undefined]);
  const own = { ...held, wiring: wiringOf(rig()) };
  core.rig.replace(withCalibration(rig(), own));
  expect(rig().calibration).toBe(own);
  core.rig.replace(withCalibration(rig(), undefined));
  expect(validCalibration({ ...rig(), soundCard: other })).toEqual(held);
  core.rig.edit((draft) => (draft.soundCard = other));
  expect(rig().calibration).toEqual(held);
});

test('redrawing a real table keeps its calibration and gain', () => {
  calibrate();
  edits.moveTransducer(0, { x: 0.2 });
  expect([rig().inputGain, validCalibration(rig())?.safeGain]).toEqual([12, 9]);
});

test('a file opens at no more than its safe gain, and a bad one changes nothing', async () => {
  calibrate();
  const file = (json) => new File([JSON.stringify(json)], 'rig.json');
  const saved = { ...rig(), inputGain: 30 };
  core.rig.open(defaultRig());
  await expect(edits.importRig(file({ ...saved, size: 3 }))).rejects.toThrow('size');
  expect(rig()).toEqual(defaultRig());
  await edits.importRig(file(saved));
  expect(rig()).toEqual({ ...saved, inputGain: 12 });
});

test('the pairs of setup-audio are found in their order', () => {
  const labels = [
    'AltAR inputs 11-12',
    'Webcam',
    'AltAR input 13',
    'AltAR internal',
    'AltAR inputs 9-10',
  ];
  expect(splitPairs(labels.map(device))).toEqual([4, 0, 2].map((n) => device(labels[n])));
});
