// Filter design for the textures in wasm/exciters/pen. Together they have a power of 1 at writing speed.

import {
  HIGHEST_TUNING,
  PULSE_DAMPING,
  SLOPE_LOWEST,
  SLOPE_SECTIONS,
  SLOPE_SPACING,
} from '../../../wasm/protocol/pen';
import type { Surface } from '../../scene/pen/schema';

/** In m/s. */
const WRITING_SPEED = 0.2;
/** Sparser pulses than this are not made up for with height. */
const LEAST_DUTY = 0.05;
/** Power is summed over this many bands, from `LOWEST` cycles per frame up to Nyquist. */
const BANDS = 64;
const LOWEST = 2e-4;
/** Three points that stand for a Gaussian: deviation and weight. */
const GAUSSIAN = [
  [-Math.sqrt(3), 1 / 6],
  [0, 2 / 3],
  [Math.sqrt(3), 1 / 6],
];

/** A power gain by frequency in cycles per frame. */
type Response = (frequency: number) => number;

const warped = (frequency: number) => Math.tan(Math.PI * Math.min(frequency, 0.499));
const tuning = (frequency: number) => warped(Math.min(frequency, HIGHEST_TUNING));

/** What white noise with a power of 1 has after the filter. */
function noisePower(response: Response): number {
  const step = Math.log(0.5 / LOWEST) / BANDS;
  let power = 0;
  for (let band = 0; band < BANDS; band++) {
    const frequency = LOWEST * Math.exp((band + 0.5) * step);
    power += 2 * response(frequency) * frequency * step;
  }
  return power;
}

function microResponse(lowEdge: number, highEdge: number, ratio: number, rate: number): Response {
  const [low, high] = [tuning(lowEdge), tuning(highEdge)];
  const poles = Array.from({ length: SLOPE_SECTIONS }, (_, i) =>
    tuning((SLOPE_LOWEST * SLOPE_SPACING ** i) / rate),
  );
  return (frequency) => {
    const w = warped(frequency);
    const band = 1 / ((1 + (low / w) ** 4) * (1 + (w / high) ** 4));
    return poles.reduce((gain, p) => (gain * (w * w + (ratio * p) ** 2)) / (w * w + p * p), band);
  };
}

function pulseResponse(centre: number, spread: number): Response {
  const bands = GAUSSIAN.map(([z, weight]) => [tuning(centre * 2 ** (z * spread)), weight]);
  return (frequency) => {
    const w = warped(frequency);
    return bands.reduce(
      (sum, [c, weight]) => sum + weight / ((w / c - c / w) ** 2 + PULSE_DAMPING ** 2),
      0,
    );
  };
}

/** The mean square of smoothed pulses with a height of 1. */
function duty({ pulseWidth, smoothing }: Surface, rate: number): number {
  const filled = Math.min(rate * pulseWidth, 1);
  const kept = 1 + (smoothing / pulseWidth) * Math.expm1(-pulseWidth / smoothing);
  return filled * (kept + (1 - kept) * filled);
}

/** `pulseRate` is in Hz, and `brightness` a factor on all frequencies. */
export function designTexture(
  surface: Surface,
  { rate: pulseRate, brightness }: { rate: number; brightness: number },
  sampleRate: number,
) {
  const { roughness, bandwidth } = surface;
  const centre = (brightness * surface.centre) / sampleRate;
  const [lowEdge, highEdge] = [centre / 2 ** (bandwidth / 2), centre * 2 ** (bandwidth / 2)];
  const slopeRatio = SLOPE_SPACING ** (-surface.slope / (20 * Math.log10(2)));
  const pulseCentre = (brightness * surface.pulseCentre) / sampleRate;
  const micro = microResponse(lowEdge, highEdge, slopeRatio, sampleRate);
  const pulse = pulseResponse(pulseCentre, surface.centreSpread);
  const microPower = (1 - roughness) / noisePower(micro);
  const pulsePower = roughness / noisePower(pulse);

  // More pulses are louder. Above writing speed, half of that is taken back.
  const usual = Math.max(duty(surface, WRITING_SPEED * surface.density), LEAST_DUTY);
  const allowed = Math.sqrt(usual * Math.max(usual, duty(surface, pulseRate)));
  const variation = 1 + Math.min(surface.amplitudeSpread ** 2, 0.45);
  return {
    lowEdge,
    highEdge,
    slopeRatio,
    pulseCentre,
    microGain: Math.sqrt(microPower),
    pulseGain: Math.sqrt(pulsePower / (allowed * variation)),
    /** The power per Hz at a frequency in Hz. */
    density: (hertz: number) =>
      (2 * (microPower * micro(hertz / sampleRate) + pulsePower * pulse(hertz / sampleRate))) /
      sampleRate,
  };
}
