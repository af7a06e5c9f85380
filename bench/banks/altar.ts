// The shipped binary, with its whole chain: input filters, gate, bank, limiter and meters.

import engineUrl from '../../build/engine.wasm?url';
import { OfflinePlayer } from '../../src/engine/offline';
import type { Scene } from '../../src/scene/scene';
import { timed } from '../measure';
import { BLOCK, FRAMES, NOISE, SAMPLE_RATE } from '../workload';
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
  const inputs = [input];
  const outputs = [new Float32Array(FRAMES)];
  const render = () => {
    for (let at = 0; at < FRAMES; at += BLOCK) {
      beforeBlock?.(at / BLOCK);
      engine.process(inputs, outputs, BLOCK, at);
    }
  };
  return { name: 'AltAR/table', output: outputs[0], run: () => timed(render) };
}
