// Every number in a scene that users can set, under the name that it has in the document.

import {
  decibels,
  fraction,
  inUnit,
  logMillimetres,
  unitless,
  wholeNumber,
  type Parameter,
} from '../formats/parameter';
import type { Material } from '../plate/materials';

const side = (label: string) =>
  logMillimetres(label, 'A larger plate sounds lower and denser.', 0.002, 50, [0.02, 2]);

const modulus = (label: string, hint: string) =>
  inUnit('log', 'GPa', 1e9)(label, hint, 1e6, 2e12, [2e8, 5e11]);

export const PLATE_PARAMETERS = {
  length: side('Length'),
  width: side('Width'),
  thickness: {
    ...logMillimetres('Thickness', 'Twice as thick is an octave higher.', 1e-5, 1),
    span: [3e-4, 0.04],
  },
  viscousDamping: {
    label: 'Damping',
    hint: 'Viscous damping: the decay that the mounting adds to every mode.',
    limits: [0, 10_000],
    span: [0.01, 200],
    scale: 'log',
    unit: '1/s',
  },
  modeCount: {
    ...wholeNumber('Modes', 'How many of the lowest modes sound.', 1, 1024),
    scale: 'log',
  },
} satisfies Record<string, Parameter>;

export const POINT_MASS: Parameter = {
  ...inUnit('log', 'g', 1e-3)('Mass', 'A mass lowers the modes that move it.', 1e-6, 1000),
  span: [1e-3, 2],
};

export const BLEND_AMOUNT = fraction('Blend', 'Turns the first material into the second.');

/** Not stored: it scales the moduli together, which keeps the grain. */
export const YOUNGS_MODULUS = modulus('Stiffness', "Young's modulus. Stiffer is higher.");

export const MATERIAL_PARAMETERS = {
  youngsModulusX: modulus('Stiffness x', "Young's modulus along the length."),
  youngsModulusY: modulus('Stiffness y', "Young's modulus across the width."),
  shearModulus: modulus('Shear', 'The shear modulus sets the pitch of twisting modes.'),
  density: {
    ...inUnit('log', 'kg/m³')('Density', 'Denser is lower, and loses less to the air.', 10, 30_000),
    span: [200, 22_000],
  },
  poisson: unitless('Poisson', "Poisson's ratio couples bending in the two directions.", 0, 0.5),
  hardness: {
    label: 'Hardness',
    hint: 'Brinell hardness. A harder plate dents less and sounds brighter.',
    limits: [0.01, 10_000],
    span: [0.1, 2000],
    scale: 'log',
    unit: 'HB',
  },
  metallicity: fraction('Metallicity', 'From the damping of glass and wood to that of metal.'),
  thermalExpansion: {
    label: 'Expansion',
    hint: 'Thermal expansion. In a metal, more of it damps the low modes.',
    limits: [0, 1e-3],
    span: [5e-7, 1e-4],
    scale: 'log',
    unit: 'µ/K',
    unitSize: 1e-6,
  },
  specificHeat: {
    label: 'Heat cap.',
    hint: 'Specific heat capacity, for the thermoelastic damping of metals.',
    limits: [10, 20_000],
    span: [100, 2500],
    scale: 'log',
    unit: 'J/kg·K',
  },
  thermalConductivity: {
    label: 'Conduction',
    hint: 'Thermal conductivity. In a metal, more of it damps higher modes too.',
    limits: [0.001, 5000],
    span: [0.1, 500],
    scale: 'log',
    unit: 'W/m·K',
  },
} satisfies Record<keyof Material, Parameter>;

export const LAYER_PARAMETERS = {
  level: decibels('Level', "The layer's level.", -60, 12),
  morph: fraction('Morph', "Moves pitch, decay and gain from the layer's first model to its last."),
} satisfies Record<string, Parameter>;

export const ZONE_PARAMETERS = {
  crossfade: fraction('Cross-fade', "Fades from the zone's first layer to its last."),
  softness: {
    ...fraction('Soft border', 'The width over which the zone fades in, as a share of the table.'),
    limits: [0, 0.5],
  },
} satisfies Record<string, Parameter>;

export const MALLET_HARDNESS = fraction(
  'Felt to steel',
  'The mallet’s hardness. Harder is brighter.',
);

export const HAND_PARAMETERS = {
  areaDamping: {
    label: 'By area',
    hint: 'The damping that each square centimetre of contact adds. A palm has about 80.',
    limits: [0, 1e5],
    scale: 'linear',
    unit: '1/s·cm²',
    unitSize: 1e4,
  },
  loadDamping: {
    label: 'By load',
    hint: 'The damping that the load cells add at full scale.',
    limits: [0, 1000],
    scale: 'linear',
    unit: '1/s',
  },
} satisfies Record<string, Parameter>;
