// Random documents for property tests: valid ones, and damaged ones.

import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { constrain } from '../formats/parameter';
import { encodeSamples } from '../formats/samples';
import { MATERIAL_NAMES } from '../plate/materials';
import { EDGE_CONDITIONS } from '../plate/plate';
import { wiringOf } from '../rig/calibration';
import { isInput, SIZE_PARAMETERS, TRANSDUCER_KINDS } from '../rig/layout';
import { RIG_PARAMETERS } from '../rig/rig';
import { STAGE_LABELS } from '../rig/stages';
import { BODY_PARAMETERS } from '../scene/body/schema';
import { MODE_PARAMETERS } from '../scene/body/parameters';
import { LAYER_PARAMETERS, PLATE_PARAMETERS, ZONE_PARAMETERS } from '../scene/parameters';
import { PROBE_PARAMETERS } from '../scene/probe/schema';
import { PEN_PARAMETERS, SURFACE_PARAMETERS } from '../scene/pen/parameters';

/** A saved document of format version 1. These files never change: a new version gets new ones. */
export const savedBytes = (name) =>
  readFileSync(new URL(`documents/${name}-1.json`, import.meta.url));
export const savedDocument = (name) => JSON.parse(String(savedBytes(name)));

export const share = fc.nat(1000).map((n) => n / 1000);
const list = (entry, minLength, maxLength) => fc.array(entry, { minLength, maxLength });
const each = (object, make) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, make(value)]));

/** Anywhere within the limits, and often at them. */
function valueOf(parameter) {
  const [low, high] = parameter.limits;
  const geometric = parameter.scale === 'log' && low > 0;
  return fc
    .oneof(share, share, fc.constantFrom(0, 1))
    .map((at) => (geometric ? low * (high / low) ** at : low + at * (high - low)))
    .map((value) => constrain(parameter, value) + 0);
}
const valuesOf = (parameters) => each(parameters, valueOf);

const edge = fc.constantFrom(...EDGE_CONDITIONS);
const modeCount = fc.integer({ min: 1, max: 40 });
const plate = fc.record({
  ...valuesOf(PLATE_PARAMETERS),
  material: fc.constantFrom(...MATERIAL_NAMES),
  edges: fc.record({ left: edge, right: edge, bottom: edge, top: edge }),
  modeCount,
  solver: fc.constant('warburton'),
});

const bodyOf = (kind, more = {}) =>
  fc.record({ kind: fc.constant(kind), ...valuesOf(BODY_PARAMETERS[kind]), ...more });
const { frequency, t60, gain } = valuesOf(MODE_PARAMETERS);
const body = fc.oneof(
  bodyOf('bar'),
  bodyOf('volume', { modeCount }),
  bodyOf('modes', { modes: list(fc.record({ frequency, t60, gain }), 1, 20) }),
);

const zone = fc.record(
  {
    ...valuesOf(ZONE_PARAMETERS),
    name: fc.string({ unit: 'binary', maxLength: 20 }),
    polygon: list(fc.tuple(share, share), 3, 6),
    surface: fc.record(valuesOf(SURFACE_PARAMETERS)),
    layers: list(
      fc.record(
        { ...valuesOf(LAYER_PARAMETERS), models: list(plate, 1, 2), body },
        { requiredKeys: ['models'] },
      ),
      1,
      2,
    ),
  },
  { requiredKeys: ['layers'] },
);

export const anyScene = fc.record({
  version: fc.constant(1),
  zones: list(zone, 1, 3).map((zones) => zones.map((one, i) => ({ ...one, id: `z${i}` }))),
  mallet: fc.record({ hardness: share }),
  pen: fc.record(valuesOf(PEN_PARAMETERS)),
  probe: fc.record(valuesOf(PROBE_PARAMETERS)),
  levelMatching: fc.boolean(),
});

const channel = fc.nat(3);
const response = list(fc.float({ noNaN: true, noDefaultInfinity: true }), 1, 40).map(encodeSamples);
const transducer = fc.record({
  kind: fc.constantFrom(...TRANSDUCER_KINDS),
  x: share,
  y: share,
  channel,
});
const notch = fc.record({
  frequency: fc.integer({ min: 20, max: 20_000 }),
  bandwidth: fc.integer({ min: 1, max: 2000 }),
  gain: fc.integer({ min: -60, max: 0 }),
});

export const anyRig = fc
  .record({
    version: fc.constant(1),
    ...valuesOf(RIG_PARAMETERS),
    size: fc.record(valuesOf(SIZE_PARAMETERS)),
    transducers: fc.uniqueArray(transducer, { selector: (one) => `${isInput(one)}${one.channel}` }),
    stages: fc.record(each(STAGE_LABELS, () => fc.boolean())),
    soundCard: fc.constantFrom('system', 'virtual'),
    calibration: fc.record({
      sampleRate: fc.constant(48_000),
      delays: list(fc.integer({ min: 256, max: 15_000 }), 0, 2),
      paths: list(fc.record({ input: channel, output: channel, response }), 0, 4),
      equalisers: list(fc.record({ output: channel, response }), 0, 2),
      notches: list(notch, 0, 4),
    }),
  })
  .map((rig) => ({ ...rig, calibration: { ...rig.calibration, wiring: wiringOf(rig) } }));

const placesIn = (value, path = []) =>
  Object.entries(typeof value === 'object' && value ? value : {}).flatMap(([key, inner]) => [
    [...path, key],
    ...placesIn(inner, [...path, key]),
  ]);

/** The bytes of a document with a field replaced or removed, a byte changed, or its end cut off. */
export function damaged(name) {
  const bytes = savedBytes(name);
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, null, [], {}, [[]], '', '__proto__', 'constructor', -1, 0, 1e308),
  );
  const edited = fc
    .tuple(fc.constantFrom(...placesIn(savedDocument(name))), junk)
    .map(([path, value]) => {
      const document = savedDocument(name);
      path.slice(0, -1).reduce((outer, key) => outer[key], document)[path.at(-1)] = value;
      return Buffer.from(JSON.stringify(document));
    });
  const at = fc.nat(bytes.length - 1);
  const changed = fc
    .tuple(at, fc.nat(255))
    .map(([i, byte]) => Uint8Array.from(bytes).with(i, byte));
  return fc.oneof(
    { arbitrary: edited, weight: 4 },
    changed,
    at.map((end) => bytes.subarray(0, end)),
  );
}
