import { expect, test } from 'vitest';
import { markersSchema } from '../../rig/markers';
import { tipInTableFrame } from '../../rig/pose';
import { penPose } from '../../testing/osc';
import { noise } from '../../testing/signals';
import { fitPivot } from './pivot';
import { Body, readBody } from './rigidBodies';
import { fitSurface, onSurface, touches } from './surface';
import { MtReader } from './touches';
import { TuioTrackers } from './tuioTrackers';

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

test('/mt keeps what is unknown, undoes the scaling of its axes, and lifts', () => {
  const reader = new MtReader();
  reader.read([0, 7, 0.25, -1, -1, -1, -1]);
  expect(reader.touches()).toEqual([]);
  // A tenth of the frame each way.
  reader.read([0, 7, -1, 0.5, 0, 0.1 / Math.SQRT2, ((0.1 / Math.SQRT2) * 16) / 9]);
  const cover = expect.closeTo(Math.PI * 0.05 ** 2, 9);
  expect(reader.touches()).toMatchObject([{ x: 0.25, y: 0.5, cover }]);
  expect(() => reader.read([1, 8, 640, 480])).toThrow('from 0 to 1');
  reader.read([0, -1, -1, -1, -1, -1, -1]);
  expect(reader.touches()).toEqual([]);
});

function oneTracker() {
  const trackers = new TuioTrackers();
  const from = { host: 'a', id: 'a:1' };
  return {
    read: (profile, args) => trackers.read(profile, { address: `/tuio/${profile}`, args, from }, 0),
    touches: () => trackers.touches(),
  };
}

test('TUIO drops late frames, but follows repeats and a tracker that starts again', () => {
  const reader = oneTracker();
  function frame(number, x?) {
    reader.read('2Dcur', x ? ['alive', 5] : ['alive']);
    if (x) reader.read('2Dcur', ['set', 5, x, 0.25, 0, 0, 0]);
    reader.read('2Dcur', ['fseq', number]);
    return reader.touches().map(({ x, y }) => [x, y]);
  }
  expect(frame(500, 0.1)).toEqual([[0.1, 0.75]]);
  expect(frame(400, 0.2)).toEqual([[0.1, 0.75]]);
  expect(frame(-1, 0.3)).toEqual([[0.3, 0.75]]);
  expect(frame(399, 0.4)).toEqual([[0.4, 0.75]]);
  expect(frame(400)).toEqual([]);
});

test('a TUIO blob gives its area to the cursor of the same id', () => {
  const reader = oneTracker();
  for (const profile of ['2Dcur', '2Dblb']) {
    reader.read(profile, ['alive', 1]);
    reader.read(profile, ['set', 1, 0.5, 0.5, 0, 0.2, 0.2, 0.03, 0, 0, 0, 0, 0]);
    reader.read(profile, ['fseq', 1]);
  }
  expect(reader.touches()).toMatchObject([{ cover: expect.closeTo(0.03, 9) }]);
});

test.each([
  [
    ['/rigidbody', 3, 'position', 1, 2, 3],
    ['/rigidbody', 3, 'quat', 0, 1, 0, 0],
  ],
  [
    ['/rigidbody/3/position', 1, 2, 3],
    ['/rigidbody/3/quat', 0, 1, 0, 0],
  ],
  [
    ['/rigidbody/3/tracked', 1],
    ['/rigidbody/3/transformation', 1, 2, 3, 0, 1, 0, 0],
  ],
  [['/rigidBody', 3, 'Pen', 1, 2, 3, 0, 1, 0, 0, 0.5]],
])('a pose is read from %j', (...messages) => {
  const body = new Body();
  for (const [address, ...args] of messages) {
    const report = readBody({ address, args }, '/rigidbody');
    expect(report.id).toBe(3);
    body.update(report);
  }
  expect(body.pose).toEqual({ position: [1, 2, 3], orientation: [0, 1, 0, 0] });
});

test('the tip follows section 4.1 on a table that is moved and turned', () => {
  const quarter = Math.SQRT1_2;
  // A quarter turn about z takes x to y. One about y takes z to x.
  const tool = { position: [1, 2, 3], orientation: [0, 0, quarter, quarter] };
  const table = { position: [0.5, 2, 3], orientation: [0, quarter, 0, quarter] };
  expect(tipInTableFrame(tool, [0.1, 0, 0], table)).toEqual(near([0, 0.1, 0.5]));
});

const OFFSET = [0.01, -0.12, 0.02];

function swivel(lean, jitter) {
  const errors = noise(180, jitter);
  return Array.from({ length: 60 }, (_, i) => {
    const tip = [1, 0.8, -2].map((part, k) => part + errors[3 * i + k]);
    return penPose(tip, OFFSET, lean, 0.4 * i);
  });
}

test('swivelling finds the tip to 0.5 mm, and a poor try is refused', () => {
  expect(fitPivot(swivel(0.5, 5e-4)).tipOffset).toEqual(near(OFFSET, 3));
  expect(() => fitPivot(swivel(0.03, 0))).toThrow('turned too little');
  expect(() => fitPivot(swivel(0.5, 0.02))).toThrow('The tip moved');
});

test.each([1, -1])('corners give the surface, for axes of handedness %i', (hand) => {
  const at = (x, y, height = 0) => [1 + 0.6 * x, 0.7 + height, -0.4 * y * hand];
  const { surface } = fitSurface([at(0, 0), at(1, 0), at(1, 1), at(0, 1)], at(0.5, 0.5, 0.1));
  expect(Object.values(onSurface(surface, at(0.2, 0.9, 0.03)))).toEqual(near([0.2, 0.9, 0.03]));
  expect(() => fitSurface([at(0, 0), at(1, 1), at(1, 0), at(0, 1)], at(0, 0, 1))).toThrow('order');
});

test('the pen touches below 2 mm, and lifts above 4 mm', () => {
  let touching = false;
  const states = [3, 1.9, 3.9, 4.1, 3].map(
    (mm) =>
      (touching = touches(
        { x: 0.5, y: 0.5, height: mm / 1000 },
        touching,
        markersSchema.parse({}),
      )),
  );
  expect(states).toEqual([false, true, true, false, false]);
});
