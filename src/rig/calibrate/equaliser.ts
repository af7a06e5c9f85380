// The minimum-phase output equaliser of section 4.2.

import { Band, MAX_EQUALISER_TAPS } from '../../../wasm/protocol/engine';
import { fft, inverseFft, powerOf } from '../../dsp/fft';
import { clamp, dbToGain, geometricLerp } from '../../dsp/math';
import { bandPowers, fadeOut, minimumPhase } from '../../dsp/spectrum';
import { decodeSamples, encodeSamples } from '../../formats/samples';
import type { Calibration } from '../calibration';
import { ofKind, type Layout, type Transducer } from '../layout';
import { routingOf } from '../routing';
import { timeSlicer } from './run';

export const SPECTRUM_SIZE = 16_384;
/** f_min and f_max in Hz. The exciters' range holds the third octaves from 315 Hz to 10 kHz. */
const EXCITER_RANGE = [280, 11_500];
const WOOFER_RANGE = [70, 1000];
const LOUDSPEAKER_RANGE = [150, 11_500];
const SMOOTHING_OCTAVES = 1 / 8;
/** ρ of equation 28, relative to the mean magnitude. */
const REGULARISATION = dbToGain(-30);
const MAX_BOOST = dbToGain(15);
const CROP_ENERGY = 1e-6;

type Measured = Pick<Calibration, 'sampleRate' | 'paths'>;

/** |H_Ej|²: an output's power spectrum, averaged over the microphones that hear it. */
export function powerAtMicrophones(layout: Layout, { paths }: Measured, channel: number) {
  const microphones = ofKind(layout, 'microphone').map((one) => one.channel);
  const powers = paths
    .filter(({ input, output }) => output === channel && microphones.includes(input))
    .map(({ response }) => powerOf(fft(decodeSamples(response), SPECTRUM_SIZE)));
  return powers.at(0)?.map((_, k) => powers.reduce((sum, one) => sum + one[k], 0) / powers.length);
}

function rangeOf(layout: Layout, { kind, channel }: Transducer): number[] {
  if (kind === 'exciter') return EXCITER_RANGE;
  return routingOf(layout).bands?.[channel] === Band.Low ? WOOFER_RANGE : LOUDSPEAKER_RANGE;
}

/** Steps 1 and 2: smoothed, and constant outside the range. Also its mean level, octave by octave. */
function smoothMagnitude(power: Float64Array, [low, high]: number[]) {
  const centres = power.map((_, k) => clamp(k, low, high));
  const magnitude = bandPowers(power, centres, SMOOTHING_OCTAVES).map(Math.sqrt);
  const logs = Array.from({ length: 200 }, (_, i) =>
    Math.log(magnitude[Math.round(geometricLerp(low, high, (i + 0.5) / 200))] + 1e-12),
  );
  return { magnitude, meanLog: logs.reduce((a, b) => a + b) / logs.length };
}

/** Steps 3 to 5: minimum phase, inverse transform, crop at −60 dB and fade the last tenth. */
function filterWith(gains: Float64Array): Float64Array {
  const taps = inverseFft(minimumPhase(gains));
  let allowed = CROP_ENERGY * taps.reduce((sum, tap) => sum + tap * tap, 0);
  let length = taps.length / 2;
  while (length > 1 && (allowed -= taps[length - 1] ** 2) > 0) length--;
  length = Math.min(length, MAX_EQUALISER_TAPS);
  fadeOut(taps, length, Math.floor(length / 10));
  return taps.subarray(0, length);
}

/** Outputs of one kind are brought to their common mean level, so the mean gain is about 0 dB. */
export async function designEqualisers(layout: Layout, measured: Measured, giveWay = timeSlicer()) {
  const binOf = (hz: number) => Math.min(hz / measured.sampleRate, 0.45) * SPECTRUM_SIZE;
  const equalisers: Calibration['equalisers'] = [];
  for (const kind of ['exciter', 'loudspeaker'] as const) {
    const heard = [];
    for (const player of ofKind(layout, kind)) {
      await giveWay();
      const power = powerAtMicrophones(layout, measured, player.channel);
      const range = rangeOf(layout, player).map(binOf);
      if (power) heard.push({ output: player.channel, ...smoothMagnitude(power, range) });
    }
    const target = Math.exp(heard.reduce((sum, { meanLog }) => sum + meanLog, 0) / heard.length);
    for (const { output, magnitude } of heard) {
      await giveWay();
      const gains = magnitude.map((h) => Math.min(1 / (h / target + REGULARISATION), MAX_BOOST));
      equalisers.push({ output, response: encodeSamples(filterWith(gains)) });
    }
  }
  return equalisers;
}
