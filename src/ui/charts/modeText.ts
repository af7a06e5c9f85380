// How a mode is named, in the list and on hover.

import { cents } from '../../dsp/math';
import { formatNumber } from '../../formats/parameter';
import type { LayerMode } from '../../scene/body/modes';
import { isAudible } from '../../engine/resonator';
import type { Mode } from '../../plate/modes';

const NOTES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];
const A4_HZ = 440;
const SEMITONES_C0_TO_A4 = 57;

/** The nearest equal-tempered note. The names start at C0, about where pitch does. */
export function noteName(frequency: number): string {
  const semitone = SEMITONES_C0_TO_A4 + Math.round(cents(frequency, A4_HZ) / 100);
  return semitone < 0 ? '–' : `${NOTES[semitone % 12]}${Math.floor(semitone / 12)}`;
}

export const formatFrequency = (hertz: number): string =>
  hertz < 9999.5 ? `${formatNumber(hertz)} Hz` : `${(hertz / 1000).toFixed(2)} kHz`;

export const formatSeconds = (seconds: number): string =>
  seconds < 0.9995 ? `${formatNumber(1000 * seconds)} ms` : `${formatNumber(seconds)} s`;

export const modeName = ({ m, n, orders = [m, n] }: LayerMode): string =>
  orders.length > 1 ? `(${orders.join(', ')})` : String(orders[0]);

export const describeMode = (mode: LayerMode): string =>
  `Mode ${modeName(mode)}, ${formatFrequency(mode.frequency)}, T60 ${formatSeconds(mode.t60)}`;

export const formatCents = (cents?: number): string =>
  cents === undefined ? '…' : `${Math.round(cents) < 0 ? '−' : '+'}${Math.abs(Math.round(cents))}`;

/** The views describe the plate at the usual sample rate, whether or not audio is running. */
const SAMPLE_RATE = 48_000;

export const canSound = (mode: Mode): boolean => isAudible({ ...mode, outputGain: 1 }, SAMPLE_RATE);
