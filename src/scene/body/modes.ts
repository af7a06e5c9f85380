// The modes of a body, in the form that a plate's have, so that sound and views treat both alike.

import { TAU } from '../../dsp/math';
import { barPartials } from '../../plate/bar';
import { LN_1000, type Damping } from '../../plate/damping';
import type { ModeShapes } from '../../plate/eigenmodes';
import type { Mode } from '../../plate/modes';
import { strengthAtTop, volumeModes, volumeShape } from '../../plate/volume';
import { gridAt, gridRms, nodalLines } from './grid';
import type { Body, BodyOf } from './schema';
import { PHYSICAL_SCALE } from '../sound/loudness';

export interface LayerMode extends Mode {
  /** What names a body's mode: the bar's partial, the volume's l, m and n, or the list's row. */
  orders?: number[];
}

/** What a plate and a body have in common. */
export interface LayerModes {
  /** Ascending in frequency, audible or not. */
  modes: LayerMode[];
  shapes: ModeShapes;
  /** Only a plate has one. */
  criticalFrequency?: number;
  estimated?: boolean;
}

/** One term of Eq. 1 of DiFilippo and Pai (2000): a·exp(−d·t)·sin(ωt). */
interface Term extends Pick<Mode, 'key' | 'm' | 'n' | 'frequency' | 'decayRate'> {
  orders: number[];
  /** After a unit strike where the shape is 1. Never 0. */
  amplitude: number;
  /** With mean square 1, as level matching assumes. */
  shape(x: number, y: number): number;
}

/** Neither paper gives a level. These make the default bodies about as loud as matched ones. */
const BAR_AMPLITUDE = 0.06;
const VOLUME_AMPLITUDE = 0.01;
/** Above any order that can be asked for. */
const KEY_BASE = 2 ** 15;
/** Stands for a gain of 0, whose mode can still be heard alone. */
const FAINTEST = 1e-9;

const NO_MECHANISM: Damping = { viscoelastic: 0, thermoelastic: 0, radiation: 0, viscous: 0 };

/** An impulse gives all modes the same velocity, so the deflection falls with frequency. */
const barTerms = ({ fundamental, tauD }: BodyOf<'bar'>, count: number): Term[] =>
  barPartials(count).map(({ order, ratio, at }) => ({
    key: order,
    orders: [order],
    m: order,
    n: 0,
    frequency: fundamental * ratio,
    decayRate: (fundamental * ratio) / tauD,
    amplitude: BAR_AMPLITUDE / ratio,
    shape: at,
  }));

const volumeTerms = (volume: BodyOf<'volume'>, count: number): Term[] =>
  volumeModes(volume, count).map((mode) => ({
    ...mode,
    key: mode.orders.reduce((key, order) => key * KEY_BASE + order),
    m: mode.orders[0],
    n: mode.orders[1],
    decayRate: mode.frequency / volume.tauD,
    amplitude: VOLUME_AMPLITUDE * strengthAtTop(mode),
    shape: (x, y) => volumeShape(mode, x, y),
  }));

const listTerms = ({ modes, transpose, sustain }: BodyOf<'modes'>): Term[] =>
  modes
    .map(({ frequency, t60, gain, shape = [[1]] }, row): Term => {
      const amplitude = Math.max(Math.abs(gain) * gridRms(shape), FAINTEST);
      const [m, n] = nodalLines(shape);
      return {
        key: row,
        orders: [row + 1],
        m,
        n,
        frequency: frequency * 2 ** (transpose / 12),
        decayRate: LN_1000 / (t60 * sustain),
        amplitude,
        shape: (x, y) => (gain * gridAt(shape, x, y)) / amplitude,
      };
    })
    .sort((a, b) => a.frequency - b.frequency);

function termsOf(body: Body, count?: number): Term[] {
  if (body.kind === 'bar') return barTerms(body, count ?? body.partials);
  if (body.kind === 'volume') return volumeTerms(body, count ?? body.modeCount);
  return listTerms(body).slice(0, count);
}

function modeOf({ amplitude, shape, ...mode }: Term): LayerMode {
  const lossFactor = mode.decayRate / (Math.PI * mode.frequency);
  // That of a plate which radiates fully and answers a strike with the same amplitude.
  const inputGain = amplitude / (PHYSICAL_SCALE * TAU * mode.frequency);
  return {
    ...mode,
    lossFactor,
    t60: LN_1000 / mode.decayRate,
    damping: NO_MECHANISM,
    radiationEfficiency: 1,
    inputGain,
    peakGain: inputGain / lossFactor,
  };
}

/** The lowest `count` modes, or those that the body asks for. */
export function bodyModes(body: Body, count?: number): LayerModes {
  const terms = termsOf(body, count);
  const shapes: ModeShapes = {
    at: (x, y) => Float64Array.from(terms, ({ shape }) => shape(x, y)),
    grid: (rank, columns, rows) =>
      new Float32Array(columns * rows).map((_, i) =>
        terms[rank].shape((i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1)),
      ),
  };
  return { modes: terms.map(modeOf), shapes };
}
