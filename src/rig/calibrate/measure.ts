// Measures every path from an output to a pickup or microphone (section 4.2).

import { MAX_PATH_TAPS, MIN_DELAY } from '../../../wasm/protocol/engine';
import { clamp, dbToGain } from '../../dsp/math';
import { fadeOut } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import { decibels } from '../../formats/parameter';
import { encodeSamples } from '../../formats/samples';
import { wiringOf, type Calibration, type Curve } from '../calibration';
import { describeTransducer, inputChannelCount, ofKind, streamOf, type Layout } from '../layout';
import type { Rig } from '../rig';
import { PRE_ROLL } from '../roundTrip';
import { onlyStages } from '../stages';
import type { Station } from '../station';
import { named, noisePower, refuseRoundTrip, Symptom } from './checks';
import { refuseTwoClocks } from './clocks';
import { designEqualisers } from './equaliser';
import { refuseLateEcho } from './lateEcho';
import { learnStreams, type Setup, type Stream } from './reference';
import { Run, type RunOptions } from './run';
import { measureOutput, type MeasuredPath } from './take';

export const SWEEP_LEVEL = decibels(
  'Sweep level',
  'The peak level of the test signals, before the master level.',
  -50,
  -3,
);
export const DEFAULT_SWEEP_LEVEL = -15;

export interface MeasureOptions extends RunOptions {
  /** The sweeps' peak in dBFS. The rig's master level comes on top. */
  level?: number;
}

const NOISE_FRAMES = 24_000;

/** Why a rig cannot be calibrated, if it cannot. */
export function obstacleTo(layout: Layout): string | undefined {
  if (ofKind(layout, 'exciter', 'loudspeaker').length === 0) {
    return 'The rig has no exciter or loudspeaker to play the sweeps.';
  }
  if (inputChannelCount(layout) === 0) return 'The rig has no pickup or microphone to listen with.';
}

/** Gives a stream's paths one delay, and starts them all there. */
async function align(run: Run, stream: Stream, measured: MeasuredPath[]) {
  const own = measured.filter(({ listener }) => stream.listeners.includes(listener));
  const unheard = stream.listeners.filter((one) => !own.some(({ listener }) => listener === one));
  if (unheard.length > 0) throw new InputError(`The sweeps are silent at ${named(unheard)}.`);
  const onset = stream.delay + Math.min(...own.map((path) => path.onset));
  refuseRoundTrip(stream.listeners, onset, run.station.sampleRate);
  const delay = Math.max(onset - PRE_ROLL, stream.delay, MIN_DELAY);
  const first = delay - stream.delay;
  const paths = [];
  for (const { listener, player, taps, end } of own) {
    await run.giveWay();
    const length = clamp(end - first, 1, MAX_PATH_TAPS);
    // A tail that is cut off hard leaves an error at all frequencies, not only at its own.
    fadeOut(taps, first + length, Math.floor(length / 16));
    const response = encodeSamples(taps.subarray(first, first + length));
    paths.push({ input: listener.channel, output: player.channel, response });
  }
  return { delay, paths };
}

async function sweepOutputs(setup: Setup) {
  const { run, layout } = setup;
  const players = ofKind(layout, 'exciter', 'loudspeaker');
  const steps = players.length + 1.5;
  run.report(0.5 / steps, 'Checking levels and delays');
  const streams = await learnStreams(setup);

  const session = { ...setup, streams };
  const measured: MeasuredPath[] = [];
  const curves: Curve[] = [];
  for (const [i, player] of players.entries()) {
    const report = (more = '') =>
      run.report((i + 1.5) / steps, `Sweeping the ${describeTransducer(player)}${more}`);
    report();
    const again = () => report(' again, after a disturbance');
    const { paths, curve } = await measureOutput(session, player, again);
    // Pickups need not hear a loudspeaker, but microphones must.
    if (
      paths.length === 0 &&
      (player.kind === 'exciter' || ofKind(layout, 'microphone').length > 0)
    ) {
      throw new InputError(
        `The ${describeTransducer(player)} is silent: no input hears it. ` +
          'Check its cable, its amplifier and its channel number.',
      );
    }
    measured.push(...paths);
    if (curve.square !== 0 || curve.cube !== 0) curves.push(curve);
  }
  return { streams, measured, curves };
}

/**
 * Returns paths, delays, curves and equalisers. Paths that hold only noise are left out. The station is left
 * with its loop open.
 */
export async function measureTable(
  station: Station,
  rig: Rig,
  options: MeasureOptions = {},
): Promise<Calibration> {
  const obstacle = obstacleTo(rig);
  if (obstacle) throw new InputError(obstacle);
  const run = new Run(station, options);
  const amplitude = dbToGain(Math.min(options.level ?? DEFAULT_SWEEP_LEVEL, SWEEP_LEVEL.limits[1]));

  run.report(0, 'Listening to the noise');
  const stages = onlyStages();
  await station.tryRig({ ...rig, inputGain: -Infinity, stages, calibration: undefined });
  await run.awaitSilence();
  const { inputs: silence } = await run.exchange([], NOISE_FRAMES);
  const setup = { run, layout: rig, amplitude, silence, noise: silence.map(noisePower) };
  const { streams, measured, curves } = await sweepOutputs(setup).catch(async (error) => {
    if (error instanceof Symptom) {
      run.report(0, 'Looking for the cause');
      await refuseLateEcho(setup);
      await refuseTwoClocks(setup);
    }
    throw error;
  });

  const delays = Array<number>(streamOf(inputChannelCount(rig) - 1) + 1).fill(MIN_DELAY);
  const paths: Calibration['paths'] = [];
  for (const stream of streams) {
    const aligned = await align(run, stream, measured);
    delays[streamOf(stream.listeners[0].channel)] = aligned.delay;
    paths.push(...aligned.paths);
  }
  paths.sort((a, b) => a.input - b.input || a.output - b.output);
  const { sampleRate } = station;
  const equalisers = await designEqualisers(rig, { sampleRate, paths }, run.giveWay);
  await run.pause();
  run.report(1, 'Measured');
  return { sampleRate, wiring: wiringOf(rig), delays, paths, curves, equalisers, notches: [] };
}
