// Every number of a scene that has an address, and how to read and write it. Sliders, OSC, MIDI, mappings
// and studies all go through these. A field's type names only the part of the scene that it touches.

import { constrain, type Parameter } from '../formats/parameter';
import { completeMaterial, meanModulus, type Material } from '../plate/materials';
import { plateMaterial, type Plate } from '../plate/plate';
import { BAR_PARAMETERS, LIST_PARAMETERS, VOLUME_PARAMETERS } from './body/parameters';
import { defaultBody, type Body } from './body/schema';
import {
  BLEND_AMOUNT,
  HAND_PARAMETERS,
  LAYER_PARAMETERS,
  MALLET_HARDNESS,
  MATERIAL_PARAMETERS,
  PLATE_PARAMETERS,
  YOUNGS_MODULUS,
  ZONE_PARAMETERS,
} from './parameters';
import { PEN_PARAMETERS, SURFACE_PARAMETERS } from './pen/parameters';
import { completeSurface, SURFACE_KEYS, type SurfaceChoice, type SurfaceName } from './pen/schema';
import { PROBE_PARAMETERS, type ProbeSettings } from './probe/schema';

/** One number of a `T`. `set` changes the owner in place, so give it a draft. */
export interface Field<T> {
  parameter: Parameter;
  get(owner: T): number;
  set(owner: T, value: number): void;
}

function plainFields<Key extends string>(parameters: Record<Key, Parameter>) {
  return (Object.keys(parameters) as Key[]).map((key): [string, Field<Record<Key, number>>] => [
    key,
    {
      parameter: parameters[key],
      get: (owner) => owner[key],
      set: (owner, value) => void (owner[key] = value),
    },
  ]);
}

/** An edit starts from the material that is heard, so a blend first becomes the plate's own material. */
function editMaterial(plate: Plate, edit: (material: Material) => void): void {
  const material = { ...plateMaterial(plate) };
  edit(material);
  for (const key of Object.keys(material) as (keyof Material)[]) {
    const value = material[key];
    if (value !== undefined) material[key] = constrain(MATERIAL_PARAMETERS[key], value);
  }
  plate.material = material;
  if (plate.blend) plate.blend.amount = 0;
}

const materialField = (key: keyof Material): [string, Field<Plate>] => [
  `material/${key}`,
  {
    parameter: MATERIAL_PARAMETERS[key],
    get: (plate) => completeMaterial(plateMaterial(plate))[key],
    set: (plate, value) => editMaterial(plate, (material) => void (material[key] = value)),
  },
];

export const PLATE_FIELDS = new Map<string, Field<Plate>>([
  ...plainFields(PLATE_PARAMETERS),
  [
    'blend/amount',
    {
      parameter: BLEND_AMOUNT,
      get: (plate) => plate.blend?.amount ?? 0,
      set: (plate, amount) => void (plate.blend = { material: 'brass', ...plate.blend, amount }),
    },
  ],
  [
    'material/youngsModulus',
    {
      parameter: YOUNGS_MODULUS,
      get: (plate) => meanModulus(plateMaterial(plate)),
      set: (plate, value) =>
        editMaterial(plate, (material) => {
          const ratio = value / meanModulus(material);
          material.youngsModulusX *= ratio;
          material.youngsModulusY *= ratio;
          if (material.shearModulus) material.shearModulus *= ratio;
        }),
    },
  ],
  ...(Object.keys(MATERIAL_PARAMETERS) as (keyof Material)[]).map(materialField),
]);

type LayerNumbers = Record<keyof typeof LAYER_PARAMETERS, number> & { body?: Body };

const numbersOf = (body: object = {}) => body as Partial<Record<string, number>>;

const BODY_DEFAULTS = numbersOf({
  ...defaultBody('modes'),
  ...defaultBody('volume'),
  ...defaultBody('bar'),
});

/** A layer whose body lacks the number ignores it, so one mapping can run over mixed layers. */
const BODY_FIELDS = Object.entries({
  ...BAR_PARAMETERS,
  ...VOLUME_PARAMETERS,
  ...LIST_PARAMETERS,
}).map(([key, parameter]): [string, Field<LayerNumbers>] => [
  `body/${key}`,
  {
    parameter,
    get: ({ body }) => numbersOf(body)[key] ?? BODY_DEFAULTS[key] ?? 0,
    set: ({ body }, value) => {
      if (body && key in body) numbersOf(body)[key] = value;
    },
  },
]);

export const LAYER_FIELDS = new Map<string, Field<LayerNumbers>>([
  ...plainFields(LAYER_PARAMETERS),
  ...BODY_FIELDS,
]);

type ZoneNumbers = Record<keyof typeof ZONE_PARAMETERS, number> & { surface?: SurfaceChoice };

/** A zone with no surface of its own sounds like the pen's surface, so edits start from that. */
const surfaceFields = (ofPen: SurfaceName) =>
  SURFACE_KEYS.map((key): [string, Field<ZoneNumbers>] => [
    `surface/${key}`,
    {
      parameter: SURFACE_PARAMETERS[key],
      get: ({ surface = ofPen }) => completeSurface(surface)[key],
      set(zone, value) {
        const { surface = ofPen } = zone;
        const before = typeof surface === 'string' ? { preset: surface } : surface;
        zone.surface = { ...before, [key]: value };
      },
    },
  ]);

export const zoneFields = (penSurface: SurfaceName) =>
  new Map<string, Field<ZoneNumbers>>([
    ...plainFields(ZONE_PARAMETERS),
    ...surfaceFields(penSurface),
  ]);

/** The fields of one part of the scene, under that part's name. */
const partFields = <Part extends string, Key extends string>(
  part: Part,
  parameters: Record<Key, Parameter>,
) =>
  plainFields(parameters).map(
    ([key, { parameter, get, set }]): [string, Field<Record<Part, Record<Key, number>>>] => [
      `${part}/${key}`,
      {
        parameter,
        get: (scene) => get(scene[part]),
        set: (scene, value) => set(scene[part], value),
      },
    ],
  );

interface SceneNumbers {
  mallet: { hardness: number };
  hands: Record<keyof typeof HAND_PARAMETERS, number>;
  pen: Record<keyof typeof PEN_PARAMETERS, number>;
  probe: ProbeSettings;
}

export const SCENE_FIELDS = new Map<string, Field<SceneNumbers>>([
  ...partFields('mallet', { hardness: MALLET_HARDNESS }),
  ...partFields('hands', HAND_PARAMETERS),
  ...partFields('pen', PEN_PARAMETERS),
  ...partFields('probe', PROBE_PARAMETERS),
]);
