// What a plate looks like. Free of three.js, so that any view can use it without loading that.

import { clamp, lerp } from '../../dsp/math';
import { MATERIAL_NAMES, MATERIALS, type Material, type MaterialName } from '../../plate/materials';
import type { Plate } from '../../plate/plate';

/** sRGB, from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number];

/** How much of each quality a surface has, from 0 to 1. Any mixture is a valid look. */
const PLAIN = { metal: 0, gloss: 0, clarity: 0, grain: 0, speckle: 0, veins: 0, weave: 0 };
type Finish = typeof PLAIN;

export interface Look {
  colour: Rgb;
  /** The colour of grain, speckles, veins or weave. */
  figure: Rgb;
  finish: Finish;
}

const rgb = (hex: number): Rgb => [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];

const look = (colour: number, figure: number, finish: Partial<Finish>): Look => ({
  colour: rgb(colour),
  figure: rgb(figure),
  finish: { ...PLAIN, ...finish },
});

const LOOKS: Record<MaterialName, Look> = {
  glass: look(0x6fc2b8, 0x6fc2b8, { gloss: 1, clarity: 1 }),
  porcelain: look(0xe6e4de, 0xe6e4de, { gloss: 0.8 }),
  granite: look(0x9a908e, 0x29272b, { gloss: 0.5, speckle: 1 }),
  marble: look(0xdedad2, 0x74777f, { gloss: 0.6, veins: 1 }),
  aluminium: look(0xc9ced6, 0xa9aeb8, { metal: 1, gloss: 0.35 }),
  brass: look(0xd6b25e, 0xb8923f, { metal: 1, gloss: 0.65 }),
  bronze: look(0xb3824c, 0x8f6335, { metal: 1, gloss: 0.5 }),
  copper: look(0xdb8660, 0xbb6a48, { metal: 1, gloss: 0.65 }),
  steel: look(0x939dab, 0x737c8a, { metal: 1, gloss: 0.7 }),
  gold: look(0xf7c548, 0xeeb638, { metal: 1, gloss: 1 }),
  mahogany: look(0x96492c, 0x572415, { gloss: 0.35, grain: 1 }),
  spruce: look(0xe0c391, 0xb0854e, { gloss: 0.15, grain: 1 }),
  rosewood: look(0x70392b, 0x271211, { gloss: 0.45, grain: 1 }),
  acrylic: look(0xa5bde6, 0xa5bde6, { gloss: 0.8, clarity: 0.85 }),
  carbon: look(0x4a4f58, 0x141518, { gloss: 0.8, weave: 1 }),
};

const moduli = (material: Material) => [material.youngsModulusX, material.youngsModulusY];

/** How unlike two materials are. The direction of their grain does not count. */
function distance(a: Material, b: Material): number {
  const ratio = (key: 'density' | 'hardness') => Math.log(a[key] / b[key]);
  return Math.hypot(
    Math.log(Math.max(...moduli(a)) / Math.max(...moduli(b))),
    Math.log(Math.min(...moduli(a)) / Math.min(...moduli(b))),
    2 * ratio('density'),
    0.5 * ratio('hardness'),
    3 * (a.metallicity - b.metallicity),
  );
}

function nearestPreset(material: MaterialName | Material): MaterialName {
  if (typeof material === 'string') return material;
  const from = (name: MaterialName) => distance(material, MATERIALS[name]);
  return MATERIAL_NAMES.reduce((best, name) => (from(name) < from(best) ? name : best));
}

export const mixRgb = (from: Rgb, to: Rgb, amount: number): Rgb =>
  from.map((value, i) => lerp(value, to[i], amount)) as Rgb;

export function plateLook({ material, blend }: Pick<Plate, 'material' | 'blend'>): Look {
  const from = LOOKS[nearestPreset(material)];
  if (!blend) return from;
  const to = LOOKS[nearestPreset(blend.material)];
  const finish = { ...PLAIN };
  for (const key of Object.keys(finish) as (keyof Finish)[]) {
    finish[key] = lerp(from.finish[key], to.finish[key], blend.amount);
  }
  return {
    colour: mixRgb(from.colour, to.colour, blend.amount),
    figure: mixRgb(from.figure, to.figure, blend.amount),
    finish,
  };
}

const hexByte = (value: number) => Math.round(value * 255).toString(16);

export const cssColour = (colour: Rgb): string =>
  `#${colour.map((value) => hexByte(value).padStart(2, '0')).join('')}`;

/** Red, green and blue from 0 to 255, of `#rrggbb` or of the `#rgb` that a minifier makes of it. */
export function bytesOf(colour: string): number[] {
  const digits = colour.length === 4 ? colour.replace(/\w/g, '$&$&') : colour;
  return [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16));
}

/** Colours that mean the same in the 3D and the flat view. */
export const INK = {
  up: rgb(0xf0a848),
  down: rgb(0x2f8fc4),
  contact: rgb(0xffd98a),
  hinged: rgb(0x6cc3d5),
  clamped: rgb(0x6b7482),
  mass: rgb(0xb49be8),
};

const LEAD_DENSITY = 11_300;

/** As a share of the plate's longer side: about that of a lump of lead, but always plain to see. */
export const massRadius = ({ length, width }: Pick<Plate, 'length' | 'width'>, mass: number) =>
  clamp(Math.cbrt(mass / (4 * LEAD_DENSITY)) / Math.max(length, width), 0.012, 0.07);
