// Panning and crossover (section 2).

import { Band, MAX_CHANNELS } from '../../wasm/protocol/engine';
import { clamp, gainToDb } from '../dsp/math';
import { inputChannelCount, ofKind, outputChannelCount, type Layout } from './layout';

/** How channels reach the resonators and leave them. A lane is one copy of the resonators' state. */
export interface Routing {
  /** For each lane, the gain from each input. */
  inputGains: number[][];
  /** For each output, the gain from each lane. */
  outputGains: number[][];
  /** Each output's side of the crossover. Without it, all play the full range. */
  bands?: Band[];
}

interface Place {
  x: number;
  y: number;
}

const ROLL_OFF_DB = 6;
const SOURCE_SIZE = 1e-3;

/** All inputs averaged into one lane, which every output plays. */
export const monoRouting = (inputs: number, outputs: number): Routing => ({
  inputGains: [Array.from({ length: inputs }, () => 1 / inputs)],
  outputGains: Array.from({ length: outputs }, () => [1]),
});

/**
 * Each lane's share of a source: distance-based amplitude panning to the exciters (Lossius et al.
 * 2009), at constant power. A rig with no exciter has one lane.
 */
export function laneShares(layout: Layout, source: Place): number[] {
  const { length, width } = layout.size;
  const gains = ofKind(layout, 'exciter').map(
    ({ x, y }) =>
      Math.hypot((x - source.x) * length, (y - source.y) * width, SOURCE_SIZE) **
      (-ROLL_OFF_DB / gainToDb(2)),
  );
  const total = Math.hypot(...gains);
  return gains.length === 0 ? [1] : gains.map((gain) => gain / total);
}

/** Cosine panning between the two loudspeakers that lie left and right of `x`. */
function loudspeakerShares(loudspeakers: Place[], x: number): number[] {
  const order = [...loudspeakers].sort((a, b) => a.x - b.x);
  if (order.length < 2) return order.map(() => 1);
  const next = clamp(order.filter((one) => one.x <= x).length, 1, order.length - 1);
  const [left, right] = [order[next - 1], order[next]];
  const amount = right.x > left.x ? clamp((x - left.x) / (right.x - left.x), 0, 1) : 0.5;
  const angle = (amount * Math.PI) / 2;
  return loudspeakers.map((one) =>
    one === left ? Math.cos(angle) : one === right ? Math.sin(angle) : 0,
  );
}

/**
 * The resonators are linear and the same on every channel, so the pickups are panned first, and each
 * exciter has one lane. Calibration microphones are routed, with no gain, so that they are metered.
 */
export function routingOf(layout: Layout): Routing {
  const [pickups, exciters, loudspeakers] = (['pickup', 'exciter', 'loudspeaker'] as const).map(
    (kind) => ofKind(layout, kind),
  );
  const lanes = Math.max(exciters.length, 1);
  const zeros = (rows: number, columns: number) =>
    Array.from({ length: rows }, () => Array<number>(columns).fill(0));
  const inputGains = zeros(lanes, inputChannelCount(layout));
  const outputGains = zeros(outputChannelCount(layout), lanes);

  for (const pickup of pickups) {
    const shares = exciters.length > 0 ? laneShares(layout, pickup) : [1 / pickups.length];
    shares.forEach((share, lane) => (inputGains[lane][pickup.channel] = share));
  }
  for (const { channel } of loudspeakers) outputGains[channel][0] = 1;
  exciters.forEach((exciter, lane) => {
    outputGains[exciter.channel][lane] = 1;
    loudspeakerShares(loudspeakers, exciter.x).forEach(
      (share, i) => (outputGains[loudspeakers[i].channel][lane] = share),
    );
  });

  const bands = outputGains.map(() => Band.Full);
  if (exciters.length > 0 && loudspeakers.length > 0) {
    for (const { channel } of exciters) bands[channel] = Band.High;
    for (const { channel } of loudspeakers) bands[channel] = Band.Low;
  }
  return { inputGains, outputGains, bands };
}

const MICROPHONE_GAIN = 16;
const PICKUP_GAIN = 8;

/**
 * How the user hears the virtual table: a left and a right gain for each input channel. The microphones
 * are heard, or else the pickups, panned by their places.
 */
export function monitorGains(layout: Layout, level: number): Float32Array {
  const microphones = ofKind(layout, 'microphone');
  const ears = microphones.length > 0 ? microphones : ofKind(layout, 'pickup');
  const gain = level * (microphones.length > 0 ? MICROPHONE_GAIN : PICKUP_GAIN);
  const places = ears.map(({ x }) => x);
  const [left, right] = [Math.min(...places), Math.max(...places)];
  const gains = new Float32Array(2 * MAX_CHANNELS);
  for (const { x, channel } of ears) {
    const angle = (Math.PI / 2) * (right > left ? clamp((x - left) / (right - left), 0, 1) : 0.5);
    const share = gain * Math.sqrt(2 / ears.length);
    gains.set([share * Math.cos(angle), share * Math.sin(angle)], 2 * channel);
  }
  return gains;
}
