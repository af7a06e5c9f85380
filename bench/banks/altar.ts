// The shipped binary, with its whole chain: input filters, gate, bank, limiter and meters.

import engineUrl from '../../build/engine.wasm?url';
import { OfflineHost } from '../../src/host/offline/offlineHost';
import type { Scene } from '../../src/scene/scene';
import { timed } from '../measure';
import { BLOCK, blocksOf, FRAMES, NOISE, SAMPLE_RATE } from '../workload';
import type { Bank } from './bank';

export const module = new WebAssembly.Module(await (await fetch(engineUrl)).arrayBuffer());

/** The gate is at work, as in the app, and the noise holds it open. */
export const LEVELS = { inputGain: 0, gateThreshold: -80, masterLevel: 0 };

export function hostFor(scene: Scene): OfflineHost {
  const host = new OfflineHost(module, scene, { sampleRate: SAMPLE_RATE });
  host.performer.setLevels(LEVELS);
  host.flush();
  return host;
}

export function altarBank(
  { loop }: OfflineHost,
  input = NOISE,
  beforeBlock?: (block: number) => void,
): Bank {
  const output = new Float32Array(FRAMES);
  const blocks = blocksOf(input, output);
  const render = () => {
    for (let block = 0; block < blocks.length; block++) {
      beforeBlock?.(block);
      loop.process(blocks[block][0], blocks[block][1], BLOCK);
    }
  };
  return { name: 'AltAR/table', output, run: () => timed(render) };
}
