// SuperCollider's Klank, as native code in an offline scsynth. scsynth.js runs it.

import { hertz, FRAMES, NOISE, t60Of, type Filter } from '../workload';
import type { Bank } from './bank';

export type KlankMode = [frequency: number, amplitude: number, t60: number];

declare global {
  interface Window {
    /** Missing where scsynth is not installed. */
    runKlank?(modes: KlankMode[], input: number[]): Promise<{ time: number; output: number[] }>;
  }
}

/** Klank scales its amplitudes by this. */
const KLANK_GAIN = 0.25;

export function klankBank(filters: Filter[]): Bank {
  const modes = filters.map((one): KlankMode => [hertz(one), one.gain / KLANK_GAIN, t60Of(one)]);
  const output = new Float32Array(FRAMES);
  async function run() {
    const result = await window.runKlank?.(modes, [...NOISE]);
    output.set(result?.output ?? []);
    return result?.time ?? NaN;
  }
  return { name: 'SuperCollider Klank', output, run };
}
