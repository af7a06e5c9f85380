// The shipped binary, with its whole chain: input filters, gate, bank, limiter and meters.

import engineUrl from '../../build/engine.wasm?url';
import { OfflinePlayer } from '../../src/host/offline/host';
import type { Scene } from '../../src/scene/scene';
import { timed } from '../measure';
import { BLOCK, blocksOf, FRAMES, NOISE, SAMPLE_RATE } from '../workload';
import type { Bank } from './bank';

export const module = new WebAssembly.Module(await (await fetch(engineUrl)).arrayBuffer());

/** The gate is at work, as in the app, and the noise holds it open. */
export const LEVELS = { inputGain: 0, gateThreshold: -80, masterLevel: 0 };

export function playerFor(scene: Scene): OfflinePlayer {
  const player = new OfflinePlayer(module, scene, SAMPLE_RATE);
  player.performer.setLevels(LEVELS);
  player.engine.apply(player.performer.flush());
  return player;
}

export function altarBank(
  { engine }: OfflinePlayer,
  input = NOISE,
  beforeBlock?: (block: number) => void,
): Bank {
  const output = new Float32Array(FRAMES);
  const blocks = blocksOf(input, output);
  const render = () => {
    for (let block = 0; block < blocks.length; block++) {
      beforeBlock?.(block);
      engine.process(blocks[block][0], blocks[block][1], BLOCK);
    }
  };
  return { name: 'AltAR/table', output, run: () => timed(render) };
}
