// One output's measurement: a sweep, the reference chirp, and the sweep again. If the two sweeps sound
// alike, nothing knocked on the table and the delay held, so the chirp between them tells that delay.

import { MAX_DELAY, MAX_PATH_TAPS } from '../../../wasm/protocol/engine';
import { meanPower, peakOf } from '../../dsp/spectrum';
import type { Transducer } from '../layout';
import { refuseClipped } from './checks';
import { LEAST_PPM, refuseTwoClocks } from './clocks';
import {
  CHIRP_FRAMES,
  chirps,
  findDelay,
  MAX_ATTEMPTS,
  unsteady,
  type Setup,
  type Stream,
} from './reference';
import { fitCurve, type Hearing } from './curve';
import { deconvolver, denoise, exponentialSweep, type Response } from './sweep';

/** A sweep and its decay. Deconvolution over it is circular, which puts distortion at the far end. */
const SLOT = 32_768;
const SWEEP_FRAMES = SLOT - MAX_PATH_TAPS - 1024;
const SECOND_SWEEP = SLOT + CHIRP_FRAMES + MAX_PATH_TAPS;
const TAKE_FRAMES = SECOND_SWEEP + SLOT + MAX_DELAY;
/** The sweep goes on to half the sample rate: a band edge would ring before the onset. */
const LOWEST_HZ = 30;

/** Shares of the power by which the two sweeps may differ, beyond what the noise explains. */
const CLEAN = { pickup: 1e-6, microphone: 1e-3 };
/** Real tables never repeat exactly, so after a few attempts the best one may be this much worse. */
const TOLERABLE = 300;
const FUSSY_ATTEMPTS = 3;

export interface Session extends Setup {
  streams: Stream[];
  /** Set once two clocks have been ruled out. */
  oneClock?: boolean;
}

/** Its taps start at the `delay` of the listener's stream. */
export interface MeasuredPath extends Response {
  listener: Transducer;
  player: Transducer;
}

interface Take {
  /** Up to 1 is clean. */
  flaw: number;
  /** How far the second sweep has moved against the first, in ppm. Right only well within a frame. */
  creep: number;
  played: Float32Array;
  heard: Float32Array[];
}

function combine(samples: Float32Array, delay: number, sign: 1 | -1): Float32Array {
  const result = samples.slice(delay, delay + SLOT);
  for (let i = 0; i < SLOT; i++) {
    result[i] = (result[i] + sign * samples[SECOND_SWEEP + delay + i]) / 2;
  }
  return result;
}

/** For a small shift in frames, half the difference of two signals is half the shift times their slope. */
function smallShift(mean: Float32Array, halfDifference: Float32Array): number {
  let [product, energy] = [0, Number.MIN_VALUE];
  for (let i = 1; i < SLOT - 1; i++) {
    const slope = (mean[i + 1] - mean[i - 1]) / 2;
    product += slope * halfDifference[i];
    energy += slope ** 2;
  }
  return (2 * product) / energy;
}

function takeOf(stream: Stream, inputs: Float32Array[], output: Float32Array, noise: number[]) {
  const delay = findDelay(stream, inputs, SLOT);
  if (delay === undefined) return undefined;
  stream.delay = delay;
  const heard = stream.listeners.map(({ channel }) => combine(inputs[channel], delay, 1));
  const differences = stream.listeners.map(({ channel }) => combine(inputs[channel], delay, -1));
  const shifts = heard.map((mean, i) => smallShift(mean, differences[i]));
  const flaws = stream.listeners.map(({ channel, kind }, i) => {
    const excess = meanPower(differences[i]) - noise[channel];
    // A faint path is judged by how much its error adds to the strong ones.
    const power = Math.max(meanPower(heard[i]), meanPower(stream.echoes[i]) / 10);
    return excess / power / CLEAN[kind === 'pickup' ? kind : 'microphone'];
  });
  const creep = (1e6 * peakOf(shifts)) / SECOND_SWEEP;
  return { flaw: Math.max(...flaws), creep, played: combine(output, 0, 1), heard };
}

function takeSignals({ run, layout, amplitude }: Session, player: Transducer): Float32Array[] {
  const { sampleRate } = run.station;
  const signals = chirps(layout, sampleRate, amplitude).map((chirp) => {
    const signal = new Float32Array(SECOND_SWEEP + SWEEP_FRAMES);
    signal.set(chirp, SLOT);
    return signal;
  });
  const sweep = exponentialSweep(SWEEP_FRAMES, LOWEST_HZ / sampleRate, 0.5, amplitude);
  for (const start of [0, SECOND_SWEEP]) signals[player.channel].set(sweep, start);
  return signals;
}

/** Repeats until each stream has had one good take. They need not all have it at once. */
export async function measureOutput(session: Session, player: Transducer, onRepeat: () => void) {
  const { run, streams, noise } = session;
  const signals = takeSignals(session, player);
  const best = new Map<Stream, Take>();
  let pending = streams;
  for (let attempt = 1; pending.length > 0; attempt++) {
    const listeners = pending.flatMap((stream) => stream.listeners);
    if (attempt > MAX_ATTEMPTS) throw unsteady(listeners);
    if (attempt > 1) onRepeat();
    const { inputs, outputs } = await run.exchange(signals, TAKE_FRAMES);
    await refuseClipped(run, listeners, inputs);
    const flaw = (stream: Stream) => best.get(stream)?.flaw ?? Infinity;
    let creeping = false;
    for (const stream of pending) {
      await run.pause();
      const take = takeOf(stream, inputs, outputs[player.channel], noise);
      if (take && take.flaw < flaw(stream)) best.set(stream, take);
      creeping ||= !take || take.flaw > TOLERABLE || take.creep > LEAST_PPM / 2;
    }
    // Clocks a few ppm apart would pass as tolerable here, and undo subtraction within seconds.
    if (creeping && !session.oneClock) {
      await refuseTwoClocks(session);
      session.oneClock = true;
    }
    pending = pending.filter((stream) => flaw(stream) > (attempt < FUSSY_ATTEMPTS ? 1 : TOLERABLE));
  }

  const paths: MeasuredPath[] = [];
  const hearings: Hearing[] = [];
  for (const [{ listeners }, { played, heard }] of best) {
    await run.pause();
    const deconvolve = deconvolver(played, SLOT, 1e-8);
    for (const [i, listener] of listeners.entries()) {
      await run.pause();
      const response = denoise(deconvolve(heard[i]), run.station.sampleRate);
      if (!response) continue;
      paths.push({ ...response, listener, player });
      if (listener.kind === 'pickup') hearings.push({ played, heard: heard[i], ...response });
    }
  }
  const { slope, ...curve } = await fitCurve(hearings, SWEEP_FRAMES, run.giveWay);
  for (const { taps } of paths) taps.forEach((tap, i) => (taps[i] = tap * slope));
  return { paths, curve: { output: player.channel, ...curve } };
}
