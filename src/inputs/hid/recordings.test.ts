import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { collectionsOf, fromHex } from '../../testing/hid';
import { needSharedData, SHARED_DATA } from '../../testing/shared';
import { TouchDecoder } from './decoder';
import { touchLayout } from './layout';

const read = (name) => readFileSync(`${SHARED_DATA}touch/${name}`, 'utf8');

const rows = (text, kind) =>
  text
    .split('\n')
    .filter((line) => line.startsWith(`${kind}:`))
    .map((line) => line.split(/\s+/).slice(1));

const [SLOT, X, Y, TRACKING_ID] = [0x2f, 0x35, 0x36, 0x39];

const key = (touches) => JSON.stringify(touches.map(({ x, y }) => [x, y]).sort());
const changes = (scans) => scans.map(key).filter((now, i, all) => now !== (all[i - 1] ?? '[]'));

/** The touches at each SYN_REPORT, by the kernel's multi-touch protocol B. */
function linuxScans(events) {
  const [slots, scans] = [[], []];
  let slot = 0;
  for (const [, type, hexCode, text] of events) {
    const [code, value] = [parseInt(hexCode, 16), parseInt(text, 10)];
    if (type === '0000') scans.push(slots.filter((s) => s.down).map((s) => ({ ...s })));
    if (type !== '0003') continue;
    if (code === SLOT) slot = value;
    slots[slot] ??= { x: 0, y: 0 };
    if (code === X) slots[slot].x = value;
    if (code === Y) slots[slot].y = value;
    if (code === TRACKING_ID) slots[slot].down = value >= 0;
  }
  return scans;
}

/** The input layer's jitter filter, which lies between the kernel's decoder and the recording. */
function defuzz(value, old, fuzz) {
  const step = Math.abs(value - old);
  if (step < Math.trunc(fuzz / 2)) return old;
  if (step < fuzz) return Math.trunc((3 * old + value) / 4);
  return step < 2 * fuzz ? Math.trunc((old + value) / 2) : value;
}

function decoderOf(hid) {
  const descriptor = fromHex(rows(hid, 'R')[0].slice(1).join(''));
  return new TouchDecoder(touchLayout(collectionsOf(descriptor)));
}

const RECORDINGS = [
  '3m_0596_0500',
  'cando_2087_0a02',
  'cvtouch_1ff7_0013',
  'egalax-capacitive_0eef_a001',
  'elo-touchsystems_04e7_0022',
  'irmtouch_23c9_5666',
  'irtouch_6615_0070',
];

test.for(RECORDINGS)('%s lands as often as in Linux, and ends with no touch', (name, context) => {
  needSharedData(context);
  const hid = read(`${name}.hid`);
  const decoder = decoderOf(hid);
  let landings = 0;
  for (const [time, , ...hex] of rows(hid, 'E')) {
    const bytes = fromHex(hex.join(''));
    const before = decoder.touches.map(({ id }) => id);
    decoder.read(bytes[0], new DataView(bytes.buffer, 1), 1000 * time);
    landings += decoder.touches.filter(({ id }) => !before.includes(id)).length;
  }
  const linux = rows(read(`${name}.ev`), 'E').filter(
    ([, type, code, value]) => type === '0003' && parseInt(code, 16) === TRACKING_ID && value >= 0,
  );
  expect([landings, decoder.touches]).toEqual([linux.length, []]);
});

// Linux believes this frame's wrong counts, and so skips some of its positions.
const FOLLOWED_BY_LINUX = RECORDINGS.filter((name) => !name.startsWith('irmtouch'));

test.for(FOLLOWED_BY_LINUX)('%s gives the touches that Linux decoded', (name, context) => {
  needSharedData(context);
  const [hid, ev] = [read(`${name}.hid`), read(`${name}.ev`)];
  const [, , max, fuzz] = rows(ev, 'A')
    .find(([code]) => parseInt(code, 16) === X)
    .map(Number);
  const decoder = decoderOf(hid);

  const scans = [];
  for (const [time, , ...hex] of rows(hid, 'E')) {
    const bytes = fromHex(hex.join(''));
    const outcome = decoder.read(bytes[0], new DataView(bytes.buffer, 1), 1000 * time);
    expect(decoder.expire(1000 * time - 2000), 'no real touch times out').toBe(0);
    if (outcome !== 'complete') continue;
    const filtered = decoder.touches.map((touch) => {
      const old = scans.at(-1)?.find(({ id }) => id === touch.id);
      const steps = (axis) => defuzz(Math.round(touch[axis] * max), old?.[axis] ?? Infinity, fuzz);
      return { id: touch.id, x: steps('x'), y: steps('y') };
    });
    scans.push(filtered);
  }

  const expected = changes(linuxScans(rows(ev, 'E')));
  expect(expected.length).toBeGreaterThan(50);
  expect(changes(scans)).toEqual(expected);
});

test('every real descriptor is understood', (context) => {
  needSharedData(context);
  const devices = JSON.parse(read('descriptors.json'));
  expect(devices).toHaveLength(62);
  for (const { name, descriptorHex } of devices) {
    const collections = collectionsOf(fromHex(descriptorHex));
    expect.soft(() => touchLayout(collections), name).not.toThrow();
    const layout = touchLayout(collections);
    // Each contact identifier that a touch screen declares must have become a slot of its own.
    const declared = collections
      .filter(({ usagePage, usage }) => usagePage === 0x0d && usage === 4)
      .flatMap(({ inputReports }) => inputReports.flatMap(({ items }) => items))
      .filter(({ usages }) => usages?.includes(0x0d0051));
    const found = [...layout.values()].flatMap(({ slots }) => slots.filter(({ id }) => id));
    expect.soft(found.length, name).toBe(declared.length);
  }
});
