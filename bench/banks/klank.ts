// SuperCollider's Klank, as native code in an offline scsynth. programs.js runs it.

import { hertz, t60Of, type Filter } from '../workload';

export type KlankMode = [frequency: number, amplitude: number, t60: number];

/** Klank scales its amplitudes by this. */
const KLANK_GAIN = 0.25;

export const klankModes = (filters: Filter[]): KlankMode[] =>
  filters.map((one) => [hertz(one), one.gain / KLANK_GAIN, t60Of(one)]);
