import * as z from 'zod';
import { listOf } from '../formats/document';
import { parameterSchema as number } from '../formats/parameter';
import { MATERIAL_NAMES } from '../plate/materials';
import { allEdges, EDGE_CONDITIONS, SOLVERS, type Plate } from '../plate/plate';
import { isShaped, SHAPE_LIMITS, shapeProblem } from '../plate/shape';
import {
  BLEND_AMOUNT,
  MATERIAL_PARAMETERS as M,
  PLATE_PARAMETERS as P,
  POINT_MASS,
} from './parameters';

const material = z.union([
  z.enum(MATERIAL_NAMES),
  z.strictObject({
    youngsModulusX: number(M.youngsModulusX),
    youngsModulusY: number(M.youngsModulusY),
    density: number(M.density),
    poisson: number(M.poisson),
    hardness: number(M.hardness),
    metallicity: number(M.metallicity),
    shearModulus: number(M.shearModulus).optional(),
    thermalExpansion: number(M.thermalExpansion).optional(),
    specificHeat: number(M.specificHeat).optional(),
    thermalConductivity: number(M.thermalConductivity).optional(),
  }),
]);

const edge = z.enum(EDGE_CONDITIONS);
export const edgesSchema = z.strictObject({ left: edge, right: edge, bottom: edge, top: edge });

const coordinate = z.number().min(0).max(1);
export const pointSchema = z.tuple([coordinate, coordinate]);
export const ringSchema = listOf(pointSchema, 3, SHAPE_LIMITS.corners);
export const holesSchema = listOf(ringSchema, 0, SHAPE_LIMITS.holes);
const pointMass = z.strictObject({ at: pointSchema, mass: number(POINT_MASS) });

const writtenPlate = z.strictObject({
  material,
  blend: z.strictObject({ material, amount: number(BLEND_AMOUNT) }).optional(),
  length: number(P.length),
  width: number(P.width),
  thickness: number(P.thickness),
  edges: edgesSchema.prefault(() => allEdges('free')),
  outline: ringSchema.optional(),
  rim: edge.optional(),
  holes: holesSchema.optional(),
  supports: listOf(pointSchema, 0, SHAPE_LIMITS.supports).optional(),
  masses: listOf(pointMass, 0, SHAPE_LIMITS.masses).optional(),
  viscousDamping: number(P.viscousDamping).default(0.88),
  modeCount: number(P.modeCount).default(100),
  solver: z.enum(SOLVERS).optional(),
});

export const plateSchema: z.ZodType<Plate> = writtenPlate.transform((written, context) => {
  const { outline, rim, holes, solver } = written;
  const needsMindlin = isShaped(written) || rim || holes;
  const plate: Plate = { ...written, solver: solver ?? (needsMindlin ? 'mindlin' : 'ritz') };
  if (rim && !outline) {
    plate.edges = allEdges(rim);
    delete plate.rim;
  }
  const problem =
    isShaped(plate) && plate.solver !== 'mindlin'
      ? { path: ['solver'], message: 'must be mindlin for an outline, holes, supports or masses' }
      : shapeProblem(plate);
  if (problem) context.addIssue({ code: 'custom', ...problem });
  return plate;
});
