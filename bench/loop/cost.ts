// What the engine costs on the paper's rig. The table is simulated too, but not timed.

import { Lock, MAX_BLOCK, Meter } from '../../wasm/protocol/engine';
import { ALL_STAGES } from '../../src/rig/stages';
import type { Scene } from '../../src/scene/scene';
import { median } from '../measure';
import { SECOND, TAP, type BenchTable } from './table';

const WARM_UP_SECONDS = 2;
const SECONDS = 21;

/** The gate stays open and the plate is tapped twice a second, so that no stage ever rests. */
export function engineCost(table: BenchTable, scene: Scene, inputGain: number) {
  const changes = { stages: ALL_STAGES, inputGain, gateThreshold: -Infinity };
  const loop = table.loop(changes, undefined, scene);
  // Only the engine's own step is timed, so it is wrapped here.
  const { engine } = loop.host.loop;
  const blocks: number[] = [];
  const step = engine.step.bind(engine);
  engine.step = (frames) => {
    const start = performance.now();
    step(frames);
    blocks.push(performance.now() - start);
  };

  const shares = Array.from({ length: WARM_UP_SECONDS + SECONDS }, () => {
    for (const frames of [187, 188].map((count) => count * MAX_BLOCK)) {
      loop.operator.tap(TAP);
      loop.run(frames);
    }
    return blocks.slice(-SECOND / loop.period).reduce((sum, time) => sum + time) / 1000;
  });
  const meters = loop.host.meters();
  const locks = meters.subarray(Meter.Locks, Meter.Locks + 3);
  if (meters[Meter.RingingVoices] !== 1 || locks.some((lock) => lock !== Lock.Locked)) {
    throw new Error('The table was not sounding and locked.');
  }
  const sorted = blocks.slice((WARM_UP_SECONDS * SECOND) / loop.period).sort((a, b) => a - b);
  return {
    coreShare: median(shares.slice(WARM_UP_SECONDS)),
    slowBlockMilliseconds: sorted[Math.floor(0.999 * sorted.length)],
  };
}
