// The engine's time for each period on the paper's rig, with all stages and 512 modes.

import { Lock, Meter, Setting, SHORT_LOOKAHEAD } from '../../wasm/protocol/engine';
import { ALL_STAGES } from '../../src/rig/stages';
import { BenchTable, SECOND, TAP } from '../loop/table';
import { median, timed, type Figure } from '../measure';
import { benchScene, filtersOf } from '../workload';

const MODES = 512;
const PERIODS = [16, 32, 64, 128];
const TAPS = 12;
const TAP_FRAMES = 188 * 128;
const RUNS = 5;
const DRIFT = { frequency: 1.005, damping: 1.2 };
/** The lowest threshold gives the most modes an anti-resonator, and an open gate lets no stage rest. */
const RIG = {
  stages: ALL_STAGES,
  inputGain: 20,
  gateThreshold: -Infinity,
  antiResonatorThreshold: -20,
};

const scene = benchScene({ modeCount: MODES });

/**
 * In microseconds, from the first period on, so the search for the delays counts. Halfway the table
 * drifts, and adaptation works at its fastest. The table is simulated too, but not timed.
 */
function play(table: BenchTable, period: number): Float64Array {
  const loop = table.loop(RIG, undefined, scene);
  loop.period = period;
  // Two periods and the converters: 128 frames at a period of 32.
  loop.operator.setRoundTrip(2 * period + 64);
  const { engine } = loop.host.loop;
  engine.set(Setting.Lookahead, SHORT_LOOKAHEAD);
  const times = new Float64Array((TAPS * TAP_FRAMES) / period);
  const step = engine.step.bind(engine);
  let count = 0;
  engine.step = (frames) => {
    const start = performance.now();
    step(frames);
    times[count++] = 1000 * (performance.now() - start);
  };
  for (let tap = 0; tap < TAPS; tap++) {
    if (tap === TAPS / 2) loop.operator.setDrift(DRIFT);
    if (tap > 0) loop.operator.tap(TAP);
    loop.run(TAP_FRAMES);
  }
  const { meters } = engine;
  const locked = meters
    .subarray(Meter.Locks, Meter.Locks + 3)
    .every((lock) => lock === Lock.Locked);
  if (
    count !== times.length ||
    !locked ||
    !meters[Meter.RingingVoices] ||
    !meters[Meter.Adoptions]
  ) {
    throw new Error(`At ${period} frames, the table was not sounding, locked and adapting.`);
  }
  return times;
}

const percentile = (times: Float64Array, share: number) =>
  times.toSorted()[Math.floor(share * (times.length - 1))];

function figuresAt(table: BenchTable, period: number): Figure[] {
  const runs = Array.from({ length: RUNS }, () => play(table, period));
  // Every run does the same work in the same period, so the quickest shows it without the machine's hiccups.
  const own = runs[0].map((_, i) => Math.min(...runs.map((times) => times[i])));
  const length = (1e6 * period) / SECOND;
  const typical = (of: (times: Float64Array) => number) => median(runs.map(of));
  const figure = (name: string, value: number, unit = 'µs') => ({
    name: `${period}: ${name}`,
    value,
    unit,
  });
  const mean = typical((times) => times.reduce((sum, time) => sum + time) / times.length);
  return [
    figure(
      'median',
      typical((times) => percentile(times, 0.5)),
    ),
    {
      ...figure(
        '99.9th percentile',
        typical((times) => percentile(times, 0.999)),
      ),
      // At 16 frames it is enough to be in time.
      atMost: Math.floor(period === 16 ? length : length / 2),
    },
    figure('the same, quickest of each', percentile(own, 0.999)),
    figure('slowest, quickest of each', percentile(own, 1)),
    figure('mean share', (100 * mean) / length, '% of a core'),
  ];
}

/** How long the batch that holds a calibration's paths and equalisers keeps the audio thread. */
function loading(table: BenchTable): Figure {
  const { host } = table.loop({ ...RIG, calibration: undefined }, undefined, scene);
  host.flush();
  const times = Array.from({ length: 21 }, () => {
    host.performer.setCalibration(structuredClone(table.rig.calibration));
    const batch = host.performer.flush();
    return timed(() => host.send(batch));
  });
  return { name: 'Loading a calibration', value: 1000 * median(times), unit: 'µs' };
}

export async function* measurePeriods(module: WebAssembly.Module): AsyncIterable<Figure> {
  if (filtersOf(scene).length < MODES) throw new Error('Not all modes are audible.');
  const table = await BenchTable.calibrated(module, 1);
  // Lets the compiler put optimised code in place.
  play(table, PERIODS[1]);
  for (const period of PERIODS) yield* figuresAt(table, period);
  yield loading(table);
}
