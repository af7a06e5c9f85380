import { isAudible } from '../../engine/resonator';
import type { Mode } from '../../plate/modes';

/** The views describe the plate at the usual sample rate, whether or not audio is running. */
const SAMPLE_RATE = 48_000;

export const canSound = (mode: Mode): boolean => isAudible({ ...mode, outputGain: 1 }, SAMPLE_RATE);
