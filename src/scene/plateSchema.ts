import * as z from 'zod';
import { parameterSchema as number } from '../formats/parameter';
import { MATERIAL_NAMES } from '../plate/materials';
import { EDGE_CONDITIONS, SOLVERS, type Plate } from '../plate/plate';
import { BLEND_AMOUNT, MATERIAL_PARAMETERS as M, PLATE_PARAMETERS as P } from './parameters';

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

export const plateSchema: z.ZodType<Plate> = z.strictObject({
  material,
  blend: z.strictObject({ material, amount: number(BLEND_AMOUNT) }).optional(),
  length: number(P.length),
  width: number(P.width),
  thickness: number(P.thickness),
  edges: edgesSchema,
  viscousDamping: number(P.viscousDamping).default(0.88),
  modeCount: number(P.modeCount).default(100),
  solver: z.enum(SOLVERS).default('ritz'),
});
