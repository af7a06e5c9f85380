// The modes of a body, in the form that a plate's have, so that sound and views treat both alike.

import { clamp, lerp, TAU } from '../../dsp/math';
import { barPartials } from '../../plate/beam';
import { LN_1000, type Damping } from '../../plate/damping';
import type { Eigenmodes, ModeShapes } from '../../plate/eigenmodes';
import type { Mode } from '../../plate/modes';
import { strengthAtTop, volumeModes, volumeShape } from '../../plate/volume';
import { PHYSICAL_SCALE } from '../sound/resonances';
import type { Body, BodyOf } from './schema';

/** Gains by position: an even grid that includes the edges, in rows from the bottom. */
type Grid = number[][];

function along<T>(list: T[], position: number, value: (entry: T) => number): number {
  const place = clamp(position, 0, 1) * (list.length - 1);
  return lerp(value(list[Math.floor(place)]), value(list[Math.ceil(place)]), place % 1);
}

/** Bilinear. A single row holds for every y, and a single column for every x. */
const gridAt = (grid: Grid, x: number, y: number): number =>
  along(grid, y, (row) => along(row, x, (value) => value));

/** By the trapezoid rule: a point on the edge stands for half a cell. */
function lineMean(values: number[]): number {
  if (values.length === 1) return values[0];
  const sum = values.reduce((total, value) => total + value);
  return (sum - (values[0] + values[values.length - 1]) / 2) / (values.length - 1);
}

const gridRms = (grid: Grid): number =>
  Math.sqrt(lineMean(grid.map((row) => lineMean(row.map((value) => value * value)))));

function signChanges(line: number[]): number {
  const signs = line.map(Math.sign).filter((sign) => sign !== 0);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/** The nodal lines that are met along x and along y, on the way through the strongest point. */
export function nodalLines(grid: Grid): [number, number] {
  const peaks = grid.map((row) => Math.max(...row.map(Math.abs)));
  const peak = Math.max(...peaks);
  const row = grid[peaks.indexOf(peak)];
  const column = row.findIndex((value) => Math.abs(value) === peak);
  return [signChanges(row), signChanges(grid.map((each) => each[column]))];
}

export interface LayerMode extends Mode {
  /** What names a body's mode: the bar's partial, the volume's l, m and n, or the list's row. */
  orders?: number[];
}

/** What a plate and a body have in common. */
export interface LayerModes extends Pick<Eigenmodes, 'guessed' | 'keying'> {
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
