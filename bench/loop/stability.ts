// The highest gain at which a tap sounds as it would without feedback, and the level that it gives.

import { OfflineHost } from '../../src/host/offline/offlineHost';
import type { VirtualLoop } from '../../src/host/offline/virtualLoop';
import { outputChannelCount } from '../../src/rig/layout';
import type { Stages } from '../../src/rig/stages';
import { aluminium, SECOND, TAP, totalPower, type BenchTable, type Mishap } from './table';

/** Time for the delays to be found before the tap. */
const LEAD_FRAMES = SECOND / 2;
const STEPS = 6;
const STEP_FRAMES = SECOND / 2;
const TOLERANCE_DB = 3;
const GAINS_DB = [-70, 120];
const PRECISION_DB = 0.75;

export interface StableLimit {
  /** Of the input, in dB. */
  gain: number;
  /** Of the outputs over the 3 s, in dB. */
  level: number;
}

const decibels = (power: number) => 10 * Math.log10(power);

const linear = (stages: Stages, inputGain: number) => ({
  stages: { ...stages, guard: false },
  inputGain,
  gateThreshold: -Infinity,
});

/** With no gate, guard, limiter or clipping, only the exciters' own limit holds a howl back. */
function linearLoop(table: BenchTable, stages: Stages, gain: number, mishap?: Mishap): VirtualLoop {
  const loop = table.loop(linear(stages, gain), mishap);
  loop.host.removeLimiter();
  loop.operator.setConverters(table.noise, Infinity);
  return loop;
}

/** The level at a gain of 0 dB. The same tap and noise arrive, but nothing comes back. */
function levelWithoutFeedback(table: BenchTable, stages: Stages, mishap?: Mishap): number {
  const open = table.openLoop(mishap);
  const lead = open.run(LEAD_FRAMES).inputs;
  open.operator.tap(TAP);
  const { inputs } = open.run(STEPS * STEP_FRAMES);

  const host = new OfflineHost(table.module, aluminium());
  host.setRig({ ...table.rig, ...linear({ ...stages, subtraction: false }, 0) });
  host.removeLimiter();
  host.render(LEAD_FRAMES / SECOND, lead);
  const outputs = host.render(
    (STEPS * STEP_FRAMES) / SECOND,
    inputs,
    outputChannelCount(table.rig),
  );
  return decibels(totalPower(outputs));
}

/** Stops early once the level has passed `ceiling`. */
function levelInLoop(loop: VirtualLoop, ceiling: number): number {
  loop.run(LEAD_FRAMES);
  loop.operator.tap(TAP);
  let power = 0;
  for (let step = 0; step < STEPS && decibels(power) <= ceiling; step++) {
    power += totalPower(loop.run(STEP_FRAMES).outputs) / STEPS;
  }
  return decibels(power);
}

export function stableLimit(table: BenchTable, stages: Stages, mishap?: Mishap): StableLimit {
  const unity = levelWithoutFeedback(table, stages, mishap);
  let [low, high] = GAINS_DB;
  let limit: StableLimit | undefined;
  while (high - low > PRECISION_DB) {
    const gain = (low + high) / 2;
    const level = levelInLoop(linearLoop(table, stages, gain, mishap), unity + gain + TOLERANCE_DB);
    if (Math.abs(level - unity - gain) <= TOLERANCE_DB) [low, limit] = [gain, { gain, level }];
    else high = gain;
  }
  if (!limit || high === GAINS_DB[1]) throw new Error('The stable limit is outside the search.');
  return limit;
}
