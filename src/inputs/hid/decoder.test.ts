import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../formats/errors';
import { collectionsOf, FRAME_DESCRIPTOR, frameReport, fromHex } from '../../testing/hid';
import { TouchDecoder } from './decoder';
import { touchLayout } from './layout';

const layoutOf = (hex) => touchLayout(collectionsOf(fromHex(hex)));
const frame = () => new TouchDecoder(layoutOf(FRAME_DESCRIPTOR));
const ids = (decoder) => decoder.touches.map(({ id }) => id);
const byId = (a, b) => a.id - b.id;

/** A frame with `slots` fingers, whose fields lie across byte borders. */
function oddFrame({ slots, padding, bits, signed }) {
  const [min, max] = signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  const byte = (n) => (n & 0xff).toString(16).padStart(2, '0');
  const long = (n) => [0, 8, 16, 24].map((shift) => byte(n >> shift)).join(' ');
  const finger = `05 0d 09 22 a1 02  15 00 25 01 95 01 75 01 09 42 81 02  75 ${byte(padding)} 81 03
    25 1f 75 05 09 51 81 02
    05 01 17 ${long(min)} 27 ${long(max)} 75 ${byte(bits)} 95 02 09 30 09 31 81 02 c0 `;
  const count = '05 0d 15 00 25 1f 75 05 95 01 09 54 81 02';

  function report(fingers, total) {
    let [packed, at] = [0n, 0];
    const put = (value, size) => {
      packed |= BigInt.asUintN(size, BigInt(value)) << BigInt(at);
      at += size;
    };
    const position = (share) => min + Math.round(share * (max - min));
    for (let i = 0; i < slots; i++) {
      // What lies beyond the count looks like a finger, and must be ignored.
      const { id, x, y } = fingers[i] ?? { id: 31, x: 0.5, y: 0.5 };
      put(total === 0 && fingers.length === 0 ? 0 : 1, 1);
      put(-1, padding);
      put(id, 5);
      put(position(x), bits);
      put(position(y), bits);
    }
    put(total, 5);
    const length = Math.ceil(at / 8);
    const bytes = Uint8Array.from({ length }, (_, i) => Number((packed >> BigInt(8 * i)) & 255n));
    return new DataView(bytes.buffer);
  }
  return { descriptor: `05 0d 09 04 a1 01 85 03 ${finger.repeat(slots)} ${count} c0`, report };
}

test('each scan gives back its fingers, in parallel and hybrid mode and at any bit offset', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const finger = fc.record({ id: fc.nat(30), x: share, y: share });
  const scan = fc.uniqueArray(finger, { selector: ({ id }) => id, maxLength: 10 });
  const shape = fc.record({
    slots: fc.integer({ min: 2, max: 10 }),
    padding: fc.nat(9),
    bits: fc.integer({ min: 7, max: 32 }),
    signed: fc.boolean(),
  });
  const property = fc.property(shape, fc.array(scan, { maxLength: 6 }), (shape, scans) => {
    const { descriptor, report } = oddFrame(shape);
    const decoder = new TouchDecoder(layoutOf(descriptor));
    for (const fingers of scans) {
      for (let at = 0; at === 0 || at < fingers.length; at += shape.slots) {
        const data = report(fingers.slice(at, at + shape.slots), at === 0 ? fingers.length : 0);
        const last = at + shape.slots >= fingers.length;
        expect(decoder.read(3, data, 0)).toBe(last ? 'complete' : 'partial');
      }
      const [found, sent] = [decoder.touches.toSorted(byId), fingers.toSorted(byId)];
      expect(found.map(({ id }) => id)).toEqual(sent.map(({ id }) => id));
      found.forEach(({ x, y }, i) => {
        expect(Math.hypot(x - sent[i].x, y - sent[i].y)).toBeLessThan(2 ** -shape.bits);
      });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a damaged descriptor is refused with a reason, or gives touches within the frame', () => {
  const original = fromHex(FRAME_DESCRIPTOR);
  const damage = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 8 });
  const reports = fc.array(fc.uint8Array({ maxLength: 40, size: 'max' }), { minLength: 4 });
  let [refusals, touches] = [0, 0];
  const property = fc.property(damage, reports, (damage, reports) => {
    const descriptor = original.slice();
    for (const [at, byte] of damage) descriptor[at] = byte;
    let decoder;
    try {
      decoder = new TouchDecoder(touchLayout(collectionsOf(descriptor)));
    } catch (error) {
      refusals++;
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    for (const bytes of reports) {
      decoder.read(1, new DataView(bytes.buffer), 0);
      const shares = decoder.touches.flatMap(({ x, y, width, height }) => [x, y, width, height]);
      expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
      touches += decoder.touches.length;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
  expect(Math.min(refusals, touches)).toBeGreaterThan(20);
});

test('after any noise, one good scan puts the touches right', () => {
  const noise = fc.array(fc.uint8Array({ minLength: 17, maxLength: 21 }));
  const property = fc.property(noise, (noise) => {
    const decoder = frame();
    for (const bytes of noise) decoder.read(1, new DataView(bytes.buffer), 0);
    decoder.read(1, frameReport([{ id: 4, x: 1, y: 0.2, width: 0.4, height: 0.6 }]), 5);
    expect(decoder.touches).toEqual([{ id: 4, x: 1, y: 0.2, width: 0.4, height: 0.6, time: 5 }]);
  });
  fc.assert(property, { seed: 3 });
});

test('touches stay in the order of their arrival, and lift by tip switch or by silence', () => {
  const decoder = frame();
  decoder.read(1, frameReport([{ id: 9 }]), 0);
  decoder.read(1, frameReport([{ id: 2 }, { id: 9 }]), 10);
  expect(ids(decoder)).toEqual([9, 2]);
  expect(decoder.read(2, frameReport([]), 15)).toBe('other');
  expect(decoder.read(1, new DataView(new ArrayBuffer(18)), 15)).toBe('short');
  decoder.read(1, frameReport([{ id: 2 }, { id: 9, tip: 0 }]), 20);
  expect(ids(decoder)).toEqual([2]);
  expect([decoder.expire(19), decoder.expire(20)]).toEqual([0, 1]);
});

test('a frame that repeats its count is followed, even when a report is lost', () => {
  const decoder = frame();
  const [first, second] = [frameReport([{ id: 1 }, { id: 2 }], 3), frameReport([{ id: 3 }], 3)];
  const outcomes = [second, first, second, first, first, second].map((r) => decoder.read(1, r, 0));
  expect(outcomes).toEqual(['partial', 'partial', 'complete', 'partial', 'partial', 'complete']);
  expect(ids(decoder)).toEqual([3, 1, 2]);
});

test.for([
  ['09 04 a1 01', '09 02 a1 01', 'touch screen'],
  ['09 31', '09 32', 'no X and Y'],
  ['09 42', '09 47', 'no tip switch'],
  ['95 02 81 02', '95 02 81 06', 'movements'],
  ['26 ff ff', '26 00 00', 'no range'],
])('a descriptor with %s changed to %s is refused: %s', ([from, to, reason]) => {
  expect(() => layoutOf(FRAME_DESCRIPTOR.replaceAll(from, to))).toThrow(reason);
});
