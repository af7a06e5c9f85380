import { expect, test } from 'vitest';
import { watchedCore } from '../../../testing/devices';
import { startTouches } from './touches';

function table() {
  const watched = watchedCore();
  const touches = startTouches(watched.core);
  function send(port, address, ...args) {
    watched.core.osc.route({ address, args, from: { host: 'pc', id: `pc:${port}` } });
    touches.commit();
  }
  /** `fingers` goes from session ids to x. `port` may be a function, which is asked for each message. */
  function frame(port, number, fingers = {}, source?) {
    const sets = Object.entries(fingers).map(([id, x]) => ['set', Number(id), x, 0.5, 0, 0, 0]);
    const name = source ? [['source', source]] : [];
    for (const args of [
      ...name,
      ['alive', ...sets.map(([, id]) => id)],
      ...sets,
      ['fseq', number],
    ]) {
      send(typeof port === 'function' ? port() : port, '/tuio/2Dcur', ...args);
    }
  }
  return { ...watched, send, frame, loseBridge: touches.release };
}

test.for([
  ['the same ids and frame numbers', 1, 0],
  ['the same ids', 1, 50],
  ['other ids, one frame apart', 2, 1],
  ['other ids and far-off frame numbers', 2, 5000],
  ['the same name', 1, 0, 'tracker'],
])('two trackers on one host with %s strike once each', ([, id, lead, source]) => {
  const { frame, strikes, down, wait } = table();
  for (let n = 1; n <= 60; n++) {
    frame(1, n, { 1: 0.2 }, source);
    frame(2, n + lead, { [id]: 0.8 }, source);
    wait(1 / 60);
  }
  wait(20);
  expect([strikes, down().sort()]).toEqual([
    [0.2, 0.8],
    [0.2, 0.8],
  ]);
  frame(1, 61, {}, source);
  expect(down()).toEqual([0.8]);
});

test('trackers are told apart when their messages interleave, or by name on one port', () => {
  const { send, frame, strikes, down } = table();
  for (const n of [1, 2, 3]) {
    for (const args of [
      ['alive', 1],
      ['set', 1],
      ['fseq', n],
    ]) {
      for (const port of [1, 2]) {
        send(port, '/tuio/2Dcur', ...args, ...(args[0] === 'set' ? [0.4 * port, 0.5] : []));
      }
    }
    frame(3, n, { 1: 0.1 }, 'left');
    frame(3, n, { 1: 0.9 }, 'right');
  }
  expect([strikes, down()]).toEqual(Array(2).fill([0.4, 0.8, 0.1, 0.9]));
});

test('a silent tracker’s fingers rest for 30 s, and never strike again', () => {
  const { frame, send, strikes, down, wait } = table();
  frame(1, 1, { 1: 0.2, 2: 0.4, 3: 0.5 });
  wait(29.9);
  expect(down()).toEqual([0.2, 0.4, 0.5]);
  wait(0.2);
  expect(down()).toEqual([]);
  wait(3600);
  // Only what has changed is set.
  send(1, '/tuio/2Dcur', 'alive', 1, 2, 4);
  send(1, '/tuio/2Dcur', 'set', 1, 0.21, 0.5);
  send(1, '/tuio/2Dcur', 'set', 4, 0.5, 0.5);
  send(1, '/tuio/2Dcur', 'fseq', 2);
  expect(down()).toEqual([0.21, 0.4, 0.5]);
  expect(strikes).toEqual([0.2, 0.4, 0.5, 0.5]);
});

test('a tracker that restarts on a new port leaves no contact behind', () => {
  const { frame, strikes, down, wait } = table();
  for (const n of [40, 41]) frame(1, n, { 7: 0.2 });
  frame(2, -1);
  frame(2, 1, { 0: 0.6 });
  wait(5);
  expect([strikes, down()]).toEqual([[0.2, 0.6], [0.6]]);
});

test.for([
  ['a new port', 2],
  ['a new port and its name', 2, 'tracker'],
  ['the same port', 1],
])('a tracker that restarts with %s does not strike for resting fingers', ([, port, source]) => {
  const { frame, strikes, down, wait } = table();
  for (const n of [40, 41]) frame(1, n, { 0: 0.2, 7: 0.4, 8: 0.5 }, source);
  wait(4);
  frame(port, 1, { 0: 0.9, 1: 0.4, 2: 0.5 }, source);
  expect(strikes).toEqual([0.2, 0.4, 0.5, 0.9]);
  expect(down().sort()).toEqual([0.4, 0.5, 0.9]);
});

test.for([
  ['each frame', (next) => next(), (n) => n],
  ['each frame, and numbers none', (next) => next(), () => -1],
  ['each message', (next) => next, (n) => n],
])('a script that opens a port for %s is one tracker', ([, portFrom, numberOf]) => {
  const { frame, strikes, down } = table();
  let [port, n] = [0, 0];
  for (let tap = 0; tap < 20; tap++) {
    for (const fingers of [{ 1: 0.2 }, { 1: 0.25 }, { 1: 0.6, 2: 0.9 }, { 2: 0.9 }, {}]) {
      frame(
        portFrom(() => ++port),
        numberOf(++n),
        fingers,
      );
      expect(down()).toEqual(Object.values(fingers));
    }
  }
  expect(strikes).toEqual(Array(20).fill([0.2, 0.9]).flat());
});

test('a 17th tracker is refused only while 16 hold touches', () => {
  const { frame, down } = table();
  for (let port = 1; port <= 16; port++) frame(port, 500, { [port]: port / 20 });
  expect(() => frame(17, 500, { 17: 0.9 })).toThrow('too many senders');
  frame(1, 501);
  frame(17, 500, { 17: 0.9 });
  expect(down()).toHaveLength(16);
});

test('a finger of /mt lifts after the time-out, and does not strike when it stirs', () => {
  const { send, strikes, down, wait } = table();
  send(1, '/mt', 0, 5, 0.2, 0.5);
  send(2, '/mt', 1, 6, 0.4, 0.5);
  wait(10);
  expect(down()).toEqual([]);
  send(3, '/mt', 0, 5, -1, 0.51);
  expect([strikes, down()]).toEqual([[0.2, 0.4], [0.2]]);
  send(4, '/mt', 1, 7, 0.4, 0.5);
  expect(strikes).toEqual([0.2, 0.4, 0.4]);
});

test('fingers that rest while the bridge is away do not strike on its return', () => {
  const { send, frame, strikes, down, loseBridge } = table();
  for (const n of [1, 2]) {
    loseBridge();
    expect(down()).toEqual([]);
    send(1, '/mt', 0, 5, 0.2, 0.5);
    frame(2, n, { 1: 0.7 });
    expect([strikes, down()]).toEqual(Array(2).fill([0.2, 0.7]));
  }
});

test('TUIO that gives no touches gets a hint, but an unused profile does not', () => {
  const { core, send, wait } = table();
  const hints = () => (wait(1), Object.values(core.devices.getState().osc?.hints ?? {}));
  send(1, '/tuio/2Dobj', 'alive');
  expect(hints()).toEqual([]);
  send(1, '/tuio/2Dobj', 'set', 1, 4, 0.5, 0.5);
  send(1, '/tuio2/ptr', 1, 0, 0, 0.5, 0.5);
  expect(hints()).toEqual([expect.stringContaining('2Dcur'), expect.stringContaining('TUIO 1.1')]);
});

test('a blob’s area is its share of the rig’s table, and a cursor is a fingertip on any', () => {
  const { core, send, frame } = table();
  core.rig.edit((rig) => (rig.size = { length: 1.6, width: 0.8 }));
  send(1, '/tuio/2Dblb', 'alive', 1);
  send(1, '/tuio/2Dblb', 'set', 1, 0.5, 0.5, 0, 0.05, 0.1, 0, 0, 0, 0, 0, 0);
  send(1, '/tuio/2Dblb', 'fseq', 1);
  frame(2, 500, { 7: 0.2 });
  const areas = core.contacts.getState().contacts.map(({ area }) => area);
  expect(areas).toEqual([expect.closeTo(Math.PI * 0.04 ** 2, 9), 0.8e-4]);
});
