// Frames with the faults of real ones. Each knows how often its fingers really landed.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectionsOf, FRAME_DESCRIPTOR, frameReport, fromHex } from '../../testing/hid';
import { TouchDecoder } from './decoder';
import { touchLayout } from './layout';

const LAYOUT = touchLayout(collectionsOf(fromHex(FRAME_DESCRIPTOR)));
const TIMEOUT = 2000;

const at = (id, x) => ({ id, x, y: 0.5 });
const up = (finger) => ({ ...finger, tip: 0 });
const [A, B] = [at(0, 0.2), at(1, 0.7)];

/** A frame with two slots. `strikes` holds the x of each landing. */
function frame() {
  const decoder = new TouchDecoder(LAYOUT);
  const xOf = ({ x }) => Number(x.toFixed(3));
  let time = 0;
  const played = {
    strikes: [],
    down: () => decoder.touches.map(xOf),
    wait: (milliseconds) => decoder.expire((time += milliseconds) - TIMEOUT),
    send(fingers, count?) {
      const before = decoder.touches.map(({ id }) => id);
      decoder.read(1, frameReport(fingers, count), (time += 4));
      const arrived = decoder.touches.filter(({ id }) => !before.includes(id));
      played.strikes.push(...arrived.filter(({ resumed }) => !resumed).map(xOf));
    },
  };
  return played;
}

/** A frame that has had one tap, ended by this report. */
function usedFrame(lift, count?) {
  const used = frame();
  used.send([at(7, 0.5)]);
  used.send(lift, count);
  return Object.assign(used, { strikes: [] });
}
const tipSwitchFrame = () => usedFrame([up(at(7, 0.5))]);

const inPairs = (fingers) => fingers.flatMap((_, i) => (i % 2 ? [] : [fingers.slice(i, i + 2)]));
const hybrid = (fingers, count = fingers.length) =>
  inPairs(fingers).map((pair, i) => [pair, i === 0 ? count : 0]);
const news = (fingers) => fingers.filter(({ rests }) => !rests);

/** From a scan's fingers to its reports, each with its count. */
const FAULTS = {
  'leaves resting fingers out': (fingers) => hybrid(news(fingers)),
  'counts the fingers that it leaves out': (fingers) => hybrid(news(fingers), fingers.length),
  'always counts 10': (fingers) => hybrid(fingers, 10),
  'repeats the count in each report': (fingers) => inPairs(fingers).map((p) => [p, fingers.length]),
  'counts each report by itself': (fingers) => inPairs(fingers).map((p) => [p, p.length]),
  'has a stray count in later reports': (fingers) =>
    hybrid(fingers).map(([pair, count]) => [pair, count || 32]),
  'counts only fingers that are down': (fingers) =>
    inPairs(fingers).map((pair) => [
      pair.toSorted((a, b) => b.tip - a.tip),
      pair.filter(({ tip }) => tip).length,
    ]),
  'loses the later reports of resting fingers': (fingers) =>
    hybrid(fingers).slice(0, news(fingers).length > 0 ? undefined : 1),
  'is silent while all fingers rest': (fingers) => (news(fingers).length ? hybrid(fingers) : []),
};

test.for(Object.keys(FAULTS))('a frame that %s strikes once for each landing, at once', (fault) => {
  const step = fc.record({
    id: fc.nat(4),
    action: fc.constantFrom('land or lift', 'move', 'rest'),
    pause: fc.constantFrom(4, 30, 150, 700, 5000),
  });
  const property = fc.property(fc.array(step, { size: 'medium' }), (steps) => {
    const played = tipSwitchFrame();
    const hand = new Map();
    const landings = [];
    function scan(id?, change?) {
      const fingers = [...hand.values()].map((f) => (f.id === id ? change : { ...f, rests: true }));
      for (const [pair, count] of FAULTS[fault](fingers)) played.send(pair, count);
    }
    function lift(id) {
      scan(id, up(hand.get(id)));
      hand.delete(id);
    }
    for (const { id, action, pause } of steps) {
      played.wait(pause);
      const finger = hand.get(id);
      if (action === 'rest') scan();
      else if (finger && action === 'land or lift') lift(id);
      else {
        const x = finger ? finger.x + 0.004 : (id + 1) / 8;
        if (!finger) landings.push(x);
        hand.set(id, { ...at(id, x), tip: 1 });
        scan(id, hand.get(id));
      }
      expect(played.strikes).toEqual(landings);
    }
    [...hand.keys()].forEach(lift);
    expect(played.down()).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 50 });
});

test('a finger that is left out damps until the time-out, and returns without a strike', () => {
  const played = tipSwitchFrame();
  played.send([A, B]);
  played.wait(1500);
  played.send([B]);
  expect(played.down()).toEqual([0.2, 0.7]);
  played.wait(1500);
  expect(played.down()).toEqual([0.7]);
  played.send([at(0, 0.35), B]); // It has moved in the other's shadow.
  expect([played.strikes, played.down()]).toEqual([
    [0.2, 0.7],
    [0.7, 0.35],
  ]);
});

test('from its first touch on, a frame may leave a resting finger out', () => {
  const played = frame();
  played.send([A, B]);
  played.send([B], 2);
  played.send([A, B]);
  played.send([A], 2);
  expect(played.down()).toEqual([0.7, 0.2]);
  played.send([A, B]);
  played.send([B]);
  played.wait(900);
  played.send([A, B]);
  expect(played.strikes).toEqual([0.2, 0.7]);
});

test.for([
  ['zeros', [], 0],
  ['zeros with a count', [], 2],
  ['tip switches that stay on', [{ id: 0 }, { id: 1 }], 0],
])('a frame that lifts by leaving out, and ends with %s, strikes at each tap', ([, ...empty]) => {
  const played = usedFrame(...empty);
  for (let tap = 0; tap < 3; tap++) {
    played.send([A, B]);
    played.send([A]);
    played.send([A, B]); // Too soon for a tap.
    played.send([A, B], 1); // Old data beyond the count.
    expect(played.down()).toEqual([0.2]);
    played.wait(100);
  }
  expect(played.strikes).toEqual([0.2, 0.7, 0.7, 0.7]);
  played.send(...empty);
  expect(played.down()).toEqual([]);
});

test.for([
  ['never sends a lift', frame],
  ['loses a lift', tipSwitchFrame],
])('a frame that %s strikes at each new place, and keeps nothing down', ([, make]) => {
  const played = make();
  const taps = [0.1, 0.5, 0.9, 0.8];
  for (const [i, pause] of [300, 300, 3000, 3000].entries()) {
    played.send([at(0, taps[i])]);
    expect(played.down()).toEqual([taps[i]]);
    played.wait(pause);
  }
  expect([played.strikes, played.down()]).toEqual([taps, []]);
});

test('old data beyond the count neither lands nor lifts a finger', () => {
  const played = tipSwitchFrame();
  played.send([A, B]);
  played.send([A, up(at(1, 0.4))], 1);
  played.send([A, at(2, 0.9)], 1);
  expect([played.strikes, played.down()]).toEqual([
    [0.2, 0.7],
    [0.2, 0.7],
  ]);
});
