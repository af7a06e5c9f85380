import type { Rig } from '../../src/rig/rig';
import type { Scene } from '../../src/scene/scene';
import type { TimedRun } from '../measure';
import { FRAMES, NOISE } from '../workload';
import type { KlankMode } from './klank';

/** A resonator bank under test. Each `run` plays the noise through it, block by block. */
export interface Bank {
  name: string;
  run: TimedRun;
  /** What the last run produced. */
  output: Float32Array;
}

type Played = Promise<{ time: number; output: number[] }>;

declare global {
  /** From programs.js. The last two are missing where scsynth is not installed. */
  interface Window {
    runRender: (scene: Scene, input: number[]) => Played;
    renderMemory: (scene: Scene, input: number[], seconds: number) => Promise<number>;
    runScenes: (scenes: Scene[], rig: Rig) => Promise<number>;
    runKlank?: (modes: KlankMode[], input: number[]) => Played;
    runScsynth?: (modes: KlankMode[], input: number[]) => Played;
  }
}

/** A bank in a program outside the browser. */
export function programBank(name: string, play: (input: number[]) => Played): Bank {
  const output = new Float32Array(FRAMES);
  async function run() {
    const result = await play([...NOISE]);
    output.set(result.output);
    return result.time;
  }
  return { name, output, run };
}
