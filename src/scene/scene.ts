// The scene document: what should sound. It holds nothing about one table's hardware.

import * as z from 'zod';
import { isRecord, listOf, refuseNewer, refuseRepeats, validate } from '../formats/document';
import { parameterSchema, withDefaults } from '../formats/parameter';
import type { Point } from '../geometry/polygon';
import { allEdges, TABLE_SIZE, type Plate } from '../plate/plate';
import { shapeProblem } from '../plate/shape';
import { bodySchema } from './body/schema';
import { mappingSchema, MAX_MAPPINGS } from './data/mappingSchema';
import { dataSchema } from './data/schema';
import { HAND_PARAMETERS, LAYER_PARAMETERS, MALLET_HARDNESS, ZONE_PARAMETERS } from './parameters';
import { penSchema, surfaceSchema } from './pen/schema';
import { plateSchema, pointSchema } from './plateSchema';
import { probeSchema } from './probe/schema';
import { outlineOf, sizeOnTable, withOwnShapes } from './zones/ownShape';

export const SCENE_VERSION = 1;

export const LIMITS = {
  zones: 1024,
  vertices: 1024,
  layers: 8,
  models: 8,
  nameLength: 200,
  pictureLength: 8e6,
};

export type { Point };

export const WHOLE_TABLE: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

const name = z.string().max(LIMITS.nameLength);

const layerSchema = z
  .strictObject({
    models: listOf(plateSchema, 1, LIMITS.models).optional(),
    /** Sounds in place of the plates, which are kept for switching back. */
    body: bodySchema.optional(),
    ...withDefaults(LAYER_PARAMETERS, { morph: 0, level: 0 }),
  })
  .refine(({ models, body }) => models ?? body, { path: ['models'], message: 'is missing' })
  .transform(({ models, ...layer }) => ({
    models: models ?? [structuredClone(DEFAULT_PLATE)],
    ...layer,
  }));

const polygonSchema = listOf(pointSchema, 3, LIMITS.vertices).default(WHOLE_TABLE);

const writtenZone = z.strictObject({
  id: z.string().regex(/^[a-z][\w-]{0,63}$/i, 'must be a letter, then letters, digits, - or _'),
  name: name.default(''),
  /** Without one, the zone is drawn in the colour of its material. */
  color: z
    .string()
    .regex(/^#[\da-f]{6}$/i, 'must be a colour such as #e2b45f')
    .optional(),
  polygon: polygonSchema,
  /** Its plates have its outline and its size on the table. See zones/ownShape.ts. */
  ownShape: z.boolean().optional(),
  ...withDefaults(ZONE_PARAMETERS, { softness: 0, crossfade: 0 }),
  surface: surfaceSchema,
  layers: listOf(layerSchema, 1, LIMITS.layers),
  /** The row of the scene's data that the zone stands for, counted from 0. */
  row: z.int().min(0).optional(),
});

/**
 * The plates of a zone with its own shape may leave out their length and width. They then have no shape
 * to fall back on, so the polygon must make a plate.
 */
function withDefaultSizes(zone: unknown, context: z.RefinementCtx): unknown {
  if (!isRecord(zone) || zone.ownShape !== true || !Array.isArray(zone.layers)) return zone;
  const polygon = polygonSchema.safeParse(zone.polygon).data ?? WHOLE_TABLE;
  function sized(plate: unknown) {
    if (!isRecord(plate) || ('length' in plate && 'width' in plate)) return plate;
    const problem = shapeProblem({ outline: outlineOf(polygon) });
    if (problem) {
      // The polygon's own problem names its place on the table, and not in the plate.
      const { message } = shapeProblem({ outline: polygon }) ?? problem;
      context.addIssue({ code: 'custom', path: ['polygon'], message });
    }
    return { ...sizeOnTable(polygon, TABLE_SIZE), ...plate };
  }
  const layers = zone.layers.map((layer: unknown) =>
    isRecord(layer) && Array.isArray(layer.models)
      ? { ...layer, models: layer.models.map(sized) }
      : layer,
  );
  return { ...zone, layers };
}

export const zoneSchema = z.preprocess(withDefaultSizes, writtenZone);

/** In lengths and widths of the table. A picture may be far larger than the table, or lie beside it. */
export const PICTURE_REACH = { smallest: 0.001, farthest: 100 };
const pictureCorner = z.number().min(-PICTURE_REACH.farthest).max(PICTURE_REACH.farthest);
const pictureSide = z.number().min(PICTURE_REACH.smallest).max(PICTURE_REACH.farthest);

const sceneSchema = z
  .strictObject({
    version: z.literal(SCENE_VERSION),
    name: name.default('Untitled'),
    /** Later zones lie on top of earlier ones. */
    zones: listOf(zoneSchema, 1, LIMITS.zones),
    mallet: z
      .strictObject({ hardness: parameterSchema(MALLET_HARDNESS).default(0.5) })
      .prefault({}),
    hands: z
      .strictObject(withDefaults(HAND_PARAMETERS, { areaDamping: 1.5e4, loadDamping: 200 }))
      .prefault({}),
    pen: penSchema,
    probe: probeSchema,
    /** A picture under the zones. It is held in the scene, so that nothing is ever fetched. */
    background: z
      .string()
      .max(LIMITS.pictureLength)
      .regex(
        /^data:image\/(png|jpeg|webp);base64,[\w+/=]+$/,
        'must be a PNG, JPEG or WebP data URL',
      )
      .optional(),
    /** Where the picture lies. Without it, it is as large as fits, in the middle of an A2 table. */
    backgroundBox: z
      .strictObject({
        left: pictureCorner,
        bottom: pictureCorner,
        width: pictureSide,
        height: pictureSide,
      })
      .optional(),
    /** Makes every plate equally loud. Without it, a heavy plate is as quiet as a real one. */
    levelMatching: z.boolean().default(true),
    data: dataSchema.optional(),
    mappings: listOf(mappingSchema, 0, MAX_MAPPINGS).default([]),
  })
  .superRefine(({ zones }, context) => {
    const ids = zones.map(({ id }) => id);
    refuseRepeats(context, ids, (index) => ['zones', index, 'id']);
  });

export type Layer = z.output<typeof layerSchema>;
export type Zone = z.output<typeof zoneSchema>;
export type Scene = z.output<typeof sceneSchema>;

/** A scene in which one plate covers the table. */
export const sceneOfPlate = (plate: Plate, name = 'Plate'): Scene =>
  validate(sceneSchema, {
    version: SCENE_VERSION,
    name,
    zones: [{ id: 'plate', name: 'Plate', layers: [{ models: [plate] }] }],
  });

/** Accepts a scene or a bare plate, and fills in defaults. Throws an InputError that names the field. */
export function parseScene(json: unknown): Scene {
  if (isRecord(json) && !('zones' in json) && !('version' in json)) {
    return sceneOfPlate(validate(plateSchema, json));
  }
  refuseNewer(json, SCENE_VERSION);
  return withOwnShapes(validate(sceneSchema, json));
}

/** What a layer that names only a body is given. Stored scenes rely on it. */
export const DEFAULT_PLATE: Plate = {
  material: 'glass',
  blend: { material: 'brass', amount: 0 },
  length: 0.3,
  width: 0.2,
  thickness: 0.004,
  edges: allEdges('free'),
  viscousDamping: 0.4,
  modeCount: 100,
  solver: 'ritz',
};

/** What the page starts a plate from. Even this one is 41 cents too high in the thin model. */
export const NEW_PLATE: Plate = { ...DEFAULT_PLATE, solver: 'mindlin' };

export const defaultScene = (): Scene => sceneOfPlate(NEW_PLATE, 'Glass plate');

/**
 * Hand damping (section 4.1): the decay rate in 1/s that resting hands add to all that rings. The area
 * is in m², and the load is a share of full scale.
 */
export const handDecay = ({ hands }: Scene, resting: { area: number; load: number }): number =>
  hands.areaDamping * resting.area + hands.loadDamping * resting.load;
