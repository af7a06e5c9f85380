// The plate and the input that all benchmarks share.

import { TAU } from '../src/dsp/math';
import { designResonator, isAudible } from '../src/engine/resonator';
import { LN_1000 } from '../src/plate/damping';
import { allEdges, type Plate } from '../src/plate/plate';
import { Solutions } from '../src/plate/solutions';
import { plateSolver } from '../src/plate/solver';
import { sceneOfPlate, type Scene } from '../src/scene/scene';
import { layerSound } from '../src/scene/sound/sound';
import { DEFAULT_EXCITATION } from '../src/scene/zones/zones';
import type { Figure } from './measure';

export const SAMPLE_RATE = 48_000;
export const BLOCK = 128;
/** One second, which is a whole number of blocks. */
export const FRAMES = SAMPLE_RATE;
export const MODES = 256;

/** Large enough for 1024 audible modes. The engine would skip any others. */
export const benchScene = (changes: Partial<Plate> = {}): Scene =>
  sceneOfPlate({
    material: 'aluminium',
    length: 0.87,
    width: 0.62,
    thickness: 0.003,
    edges: allEdges('hinged'),
    viscousDamping: 6,
    modeCount: MODES,
    solver: 'warburton',
    ...changes,
  });

/** Seeded, and quiet enough that the limiter leaves the sound alone. */
export const NOISE = ((seed) =>
  Float32Array.from({ length: FRAMES }, () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return 0.005 * (seed / 2 ** 31 - 1);
  }))(1);

/** gain · (1 − z⁻²) / (1 − 2r·cos(angle)·z⁻¹ + r²·z⁻²), with r = `radius` */
export interface Filter {
  angle: number;
  radius: number;
  gain: number;
}

/** The filters that the engine runs for a scene of one plate. */
export function filtersOf(scene: Scene): Filter[] {
  const { resonances, shapesAt } = layerSound(
    scene.zones[0].layers[0],
    scene.levelMatching,
    new Solutions(plateSolver()),
  );
  const shapes = shapesAt(DEFAULT_EXCITATION.x, DEFAULT_EXCITATION.y);
  return resonances.flatMap((resonance, rank) => {
    if (!isAudible(resonance, SAMPLE_RATE)) return [];
    const { pitch, loss, drive } = designResonator(resonance, SAMPLE_RATE);
    const gain = drive * shapes[rank] * resonance.outputGain;
    return { angle: 2 * Math.asin(pitch / 2), radius: 1 - loss, gain };
  });
}

export const hertz = ({ angle }: Filter): number => (angle * SAMPLE_RATE) / TAU;

/** From the time that `FRAMES` took. */
export const costFigure = (name: string, milliseconds: number, modes = MODES): Figure => ({
  name,
  value: (milliseconds * 1e6) / (modes * FRAMES),
  unit: 'ns per mode and sample',
});

export const t60Of = ({ radius }: Filter): number => LN_1000 / (-Math.log(radius) * SAMPLE_RATE);

/** The inputs and outputs of each block, as a worklet gets them. */
export const blocksOf = (input: Float32Array, output: Float32Array) =>
  Array.from({ length: FRAMES / BLOCK }, (_, index) =>
    [input, output].map((signal) => [signal.subarray(index * BLOCK, (index + 1) * BLOCK)]),
  );
