// How long cancellation takes to come back after one pair's delay has jumped.

import { Lock, Meter } from '../../wasm/protocol/engine';
import { dbToGain } from '../../src/dsp/math';
import { ALL_STAGES } from '../../src/rig/stages';
import { SECOND, TAP, totalPower, type BenchTable } from './table';

const STEP_FRAMES = 960;
const stepAt = (seconds: number) => Math.round((seconds * SECOND) / STEP_FRAMES);

/** The later taps would show up a delay that suits the ringing but is wrong. */
const TAPS = [0.5, 2, 2.6].map(stepAt);
const END = stepAt(3.6);
const JUMPS = [1, -3, 256, -700, 2048, -2048];
/** Three periods of 32 frames. A jump that would make a round trip shorter ends here. */
const SHORTEST = 96;
/** In silence nothing can be tracked, so there the time counts from the first tap. */
const MOMENTS = { silent: stepAt(0.4), ringing: stepAt(0.8) };
const WITHIN = dbToGain(6) ** 2;
/** Further down, the meter reads the converters' noise, which tells only how loudly the plate rings. */
const COMPLETE = dbToGain(-50) ** 2;

/** While a later tap arrives, the meter reads that tap and not the cancellation. The delay is still checked. */
const readsATap = (step: number) =>
  TAPS.slice(1).some((tap) => step > tap && step < tap + stepAt(0.2));

interface Jump {
  step: number;
  stream: number;
  frames: number;
}

function play(table: BenchTable, inputGain: number, jump?: Jump) {
  const loop = table.loop({ stages: ALL_STAGES, inputGain });
  const { operator, host } = loop;
  return Array.from({ length: END }, (_, step) => {
    if (TAPS.includes(step)) operator.tap(TAP);
    if (step === jump?.step)
      operator.setDelay(jump.stream, operator.delays[jump.stream] + jump.frames);
    const power = totalPower(loop.run(STEP_FRAMES).outputs);
    const streams = [0, 1, 2].map((stream) => ({
      residual: host.meters()[Meter.Residuals + stream],
      locked: host.meters()[Meter.Locks + stream] === Lock.Locked,
      lead: operator.delays[stream] - host.meters()[Meter.Delays + stream],
    }));
    return { power, streams };
  });
}

type Run = ReturnType<typeof play>;

const lastSecond = (run: Run) => run.slice(-stepAt(1)).reduce((sum, { power }) => sum + power, 0);

/** Until the delay is right to the sample, and cancellation stays within 6 dB of the calm run's, or under `enough`. */
function secondsToRelock(run: Run, calm: Run, { step, stream }: Jump, enough: number): number {
  const howls = Math.abs(10 * Math.log10(lastSecond(run) / lastSecond(calm))) > 3;
  const lastBad = run.findLastIndex(({ streams }, i) => {
    const [now, usual] = [streams[stream], calm[i].streams[stream]];
    const worse = !readsATap(i) && now.residual > Math.max(WITHIN * usual.residual, enough);
    return !now.locked || now.lead !== usual.lead || worse;
  });
  if (howls || lastBad === END - 1) return Infinity;
  return ((lastBad + 2 - Math.max(step, TAPS[0])) * STEP_FRAMES) / SECOND;
}

/** The worst of all jumps, with the gate, the guard and the limiter on. */
export function relockTimes(table: BenchTable, inputGain: number) {
  const times = JUMPS.flatMap((wanted, i) => {
    const frames = Math.max(wanted, SHORTEST - (table.card.roundTrip ?? Infinity));
    const stream = i % 3;
    // The calm run has the new delay from the start, so that taps arrive at the same moments.
    const calm = play(table, inputGain, { step: 0, stream, frames });
    return Object.values(MOMENTS).map((step) => {
      const jump = { step, stream, frames };
      const run = play(table, inputGain, jump);
      return [0, COMPLETE].map((enough) => secondsToRelock(run, calm, jump, enough));
    });
  });
  const [relockSeconds, relock50Seconds] = [0, 1].map((i) =>
    Math.max(...times.map((pair) => pair[i])),
  );
  return { relockSeconds, relock50Seconds };
}
