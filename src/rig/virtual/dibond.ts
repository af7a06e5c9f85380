// The physics of the virtual table: a hinged Dibond plate, and the transducers of a rig on it.

import { clamp, lerp, seededRandom, TAU } from '../../dsp/math';
import { inputChannelCount, outputChannelCount, type Layout, type Transducer } from '../layout';

/** In N·m and kg/m², for 3 mm Dibond. */
const BENDING_STIFFNESS = 86;
const AREAL_MASS = 3.8;
const HIGHEST_HZ = 18_000;
const SPEED_OF_SOUND = 343;
/** Where a seated listener's ears are, in metres above the plate. */
const MICROPHONE_HEIGHT = 0.4;
/** An exciter gives little force below its own resonance, and its coil takes off the top. */
const EXCITER_BAND = [150, 12_000];
/** How hard a loudspeaker on the frame shakes the plate, relative to an exciter. */
const LOUDSPEAKER_COUPLING = 0.03;
/** Preamplifier gains that put the paths' highest peaks near 0 dB. */
const PICKUP_GAIN = 40;
const MICROPHONE_GAIN = 0.06;
/** From a loudspeaker to a microphone 1 m away. */
const AIR_GAIN = 0.06;

export interface TableMode {
  m: number;
  n: number;
  frequency: number;
  /** α in 1/s */
  decayRate: number;
  /** By output channel: acceleration of the mode for a unit signal. */
  fromOutputs: number[];
  /** By input channel: signal for a unit velocity of the mode. */
  toInputs: number[];
}

export interface TableModel {
  /** In kg. */
  mass: number;
  modes: TableMode[];
  /** For each input, the gain from each output through the air alone. */
  air: number[][];
  /** The acceleration of each mode for a unit force at a point. */
  drivenAt(x: number, y: number): number[];
}

/** How far the table has moved from where it was calibrated, as factors. */
export interface Drift {
  frequency: number;
  damping: number;
}

export const NO_DRIFT: Drift = { frequency: 1, damping: 1 };

const shape = (m: number, n: number, x: number, y: number) =>
  2 * Math.sin(m * Math.PI * x) * Math.sin(n * Math.PI * y);

function exciterForce(frequency: number): number {
  const [low, high] = EXCITER_BAND;
  return 1 / Math.hypot(1, (low / frequency) ** 2) / Math.hypot(1, frequency / high);
}

/** Rayleigh's integral along one side, for `order` half waves and a phase of `turn` across it. */
function beamRadiation(order: number, turn: number): number {
  const sinc = (x: number) => (Math.abs(x) < 1e-9 ? 1 : Math.sin(x) / x);
  const half = (order * Math.PI) / 2;
  return (sinc(half - turn / 2) + (order % 2 ? 1 : -1) * sinc(half + turn / 2)) / 2;
}

/** Tables with different seeds differ as builds do: in stiffness, damping, placement and gains. */
export function dibondTable(layout: Layout, seed: number, drift = NO_DRIFT): TableModel {
  const random = seededRandom(seed);
  const near1 = (spread: number) => lerp(1 - spread, 1 + spread, random());
  const { length, width } = layout.size;
  const mass = AREAL_MASS * length * width;
  const speed = Math.sqrt((BENDING_STIFFNESS * near1(0.1)) / AREAL_MASS);
  const damping = near1(0.1) * drift.damping;
  const transducers = layout.transducers.map((one) => ({
    ...one,
    x: one.x + (near1(0.004) - 1) / length,
    y: one.y + (near1(0.004) - 1) / width,
    gain: near1(0.2),
  }));
  const offset = ({ x, y }: Transducer) => [(x - 0.5) * length, (y - 0.5) * width];

  function mode(m: number, n: number, frequency: number): TableMode {
    const fromOutputs = Array<number>(outputChannelCount(layout)).fill(0);
    const toInputs = Array<number>(inputChannelCount(layout)).fill(0);
    for (const one of transducers) {
      const there = one.gain * shape(m, n, clamp(one.x, 0.02, 0.98), clamp(one.y, 0.02, 0.98));
      if (one.kind === 'pickup') toInputs[one.channel] = PICKUP_GAIN * there;
      else if (one.kind === 'exciter')
        fromOutputs[one.channel] = (exciterForce(frequency) * there) / mass;
      else if (one.kind === 'loudspeaker')
        fromOutputs[one.channel] = (LOUDSPEAKER_COUPLING * there) / mass;
      else {
        const [dx, dy] = offset(one);
        const distance = Math.hypot(dx, dy, MICROPHONE_HEIGHT);
        const k = (TAU * frequency) / SPEED_OF_SOUND / distance;
        const radiated = beamRadiation(m, k * dx * length) * beamRadiation(n, k * dy * width);
        toInputs[one.channel] =
          (one.gain * MICROPHONE_GAIN * TAU * frequency * radiated) / distance;
      }
    }
    const decayRate = damping * (0.025 * TAU * frequency + 15);
    return { m, n, frequency: frequency * drift.frequency, decayRate, fromOutputs, toInputs };
  }

  const pitch = (m: number, n: number) =>
    (Math.PI / 2) * speed * ((m / length) ** 2 + (n / width) ** 2);
  const modes: TableMode[] = [];
  for (let m = 1; pitch(m, 1) < HIGHEST_HZ; m++) {
    for (let n = 1; pitch(m, n) < HIGHEST_HZ; n++) modes.push(mode(m, n, pitch(m, n)));
  }
  modes.sort((a, b) => a.frequency - b.frequency);

  const air = modes[0].toInputs.map(() => modes[0].fromOutputs.map(() => 0));
  for (const microphone of transducers.filter(({ kind }) => kind === 'microphone')) {
    for (const loudspeaker of transducers.filter(({ kind }) => kind === 'loudspeaker')) {
      const [[ax, ay], [bx, by]] = [offset(microphone), offset(loudspeaker)];
      const distance = Math.hypot(ax - bx, ay - by, MICROPHONE_HEIGHT);
      air[microphone.channel][loudspeaker.channel] = (AIR_GAIN * loudspeaker.gain) / distance;
    }
  }
  return {
    mass,
    modes,
    air,
    drivenAt: (x, y) => modes.map(({ m, n }) => shape(m, n, x, y) / mass),
  };
}
