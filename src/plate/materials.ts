/** Material constants, in SI units. */
export interface Material {
  youngsModulusX: number;
  youngsModulusY: number;
  density: number;
  /** √(νxy·νyx) */
  poisson: number;
  /** Brinell */
  hardness: number;
  /** 0 damps like glass or wood, 1 like a metal. */
  metallicity: number;
  shearModulus?: number;
  thermalExpansion?: number;
  specificHeat?: number;
  thermalConductivity?: number;
}

export type CompleteMaterial = Required<Material>;

const GPA = 1e9;

const thermal = (perMillionKelvin: number, specificHeat: number, conductivity: number) => ({
  thermalExpansion: perMillionKelvin / 1e6,
  specificHeat,
  thermalConductivity: conductivity,
});

const isotropic = (gigapascals: number) => ({
  youngsModulusX: gigapascals * GPA,
  youngsModulusY: gigapascals * GPA,
});

const orthotropic = (along: number, across: number, shear: number) => ({
  youngsModulusX: along * GPA,
  youngsModulusY: across * GPA,
  shearModulus: shear * GPA,
});

const ALUMINIUM_THERMAL = thermal(23, 900, 237);
const WOOD_THERMAL = thermal(5, 1600, 0.13);

/**
 * Acrylic, mahogany, glass, gold, brass and aluminium have the elastic constants and hardness that
 * Weger et al. (2022) use. All other figures are typical values; real samples vary, woods most.
 * Soft woods get a hardness well above their Brinell value, which sounds dull in Eq. 19.
 */
// prettier-ignore
export const MATERIALS = {
  glass:     { ...isotropic(66.9), density: 2550,  poisson: 0.25,  hardness: 1550, metallicity: 0, ...thermal(9, 840, 1) },
  porcelain: { ...isotropic(74),   density: 2400,  poisson: 0.2,   hardness: 650,  metallicity: 0, ...thermal(5, 850, 1.5) },
  granite:   { ...isotropic(55),   density: 2700,  poisson: 0.25,  hardness: 600,  metallicity: 0, ...thermal(8, 790, 2.8) },
  marble:    { ...isotropic(50),   density: 2700,  poisson: 0.27,  hardness: 150,  metallicity: 0, ...thermal(7, 880, 2.5) },
  aluminium: { ...isotropic(72),   density: 2700,  poisson: 0.34,  hardness: 36,   metallicity: 1, ...ALUMINIUM_THERMAL },
  brass:     { ...isotropic(95),   density: 8500,  poisson: 0.33,  hardness: 100,  metallicity: 1, ...thermal(19, 380, 115) },
  bronze:    { ...isotropic(105),  density: 8700,  poisson: 0.34,  hardness: 170,  metallicity: 1, ...thermal(18, 370, 45) },
  copper:    { ...isotropic(120),  density: 8930,  poisson: 0.34,  hardness: 60,   metallicity: 1, ...thermal(16.5, 385, 400) },
  steel:     { ...isotropic(205),  density: 7850,  poisson: 0.29,  hardness: 150,  metallicity: 1, ...thermal(12, 470, 50) },
  gold:      { ...isotropic(80),   density: 19300, poisson: 0.423, hardness: 22,   metallicity: 1, ...thermal(14.2, 129, 318) },
  mahogany:  { ...isotropic(3.29), density: 590,   poisson: 0.1,   hardness: 15,   metallicity: 0, ...WOOD_THERMAL },
  spruce:    { ...orthotropic(11, 0.8, 0.7), density: 420, poisson: 0.1,  hardness: 8,  metallicity: 0, ...WOOD_THERMAL },
  rosewood:  { ...orthotropic(16, 2.2, 1.7), density: 850, poisson: 0.14, hardness: 30, metallicity: 0, ...WOOD_THERMAL },
  acrylic:   { ...isotropic(3.2),  density: 1150,  poisson: 0.3,   hardness: 34,   metallicity: 0, ...thermal(70, 1470, 0.19) },
  carbon:    { ...orthotropic(135, 10, 5), density: 1580, poisson: 0.08, hardness: 60, metallicity: 0, ...thermal(2, 900, 5) },
} satisfies Record<string, Material>;

export type MaterialName = keyof typeof MATERIALS;
export const MATERIAL_NAMES = Object.keys(MATERIALS) as MaterialName[];

export const materialConstants = (material: MaterialName | Material): Material =>
  typeof material === 'string' ? MATERIALS[material] : material;

/** √(Ex·Ey) */
export const meanModulus = (
  material: Pick<Material, 'youngsModulusX' | 'youngsModulusY'>,
): number => Math.sqrt(material.youngsModulusX * material.youngsModulusY);

/** Eq. 4: D in Pa. It has no h³ in it. */
export const rigidity = (material: Material): number =>
  meanModulus(material) / (12 * (1 - material.poisson ** 2));

/** Eq. 3: Ω². */
export const orthotropySquared = (material: Material): number =>
  Math.sqrt(material.youngsModulusX / material.youngsModulusY);

/** Eq. 5, solved for G. Exact for isotropic materials. */
function estimatedShearModulus(material: Material): number {
  const omega2 = orthotropySquared(material);
  return 6 * Math.min(omega2, 1 / omega2) * (1 - material.poisson) * rigidity(material);
}

/** Fills in the optional constants. Aluminium lends its thermal ones, as the model's typical metal. */
export function completeMaterial(material: MaterialName | Material): CompleteMaterial {
  const given = materialConstants(material);
  return {
    ...given,
    shearModulus: given.shearModulus ?? estimatedShearModulus(given),
    thermalExpansion: given.thermalExpansion ?? ALUMINIUM_THERMAL.thermalExpansion,
    specificHeat: given.specificHeat ?? ALUMINIUM_THERMAL.specificHeat,
    thermalConductivity: given.thermalConductivity ?? ALUMINIUM_THERMAL.thermalConductivity,
  };
}
