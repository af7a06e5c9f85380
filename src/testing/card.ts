// A sound card and its table for the library's `calibrate`. It shares no code with the virtual table.

import { noise } from './signals';

const RATE = 48_000;
const RING = 1 << 17;
/** The converters' filter rings for this many frames on either side. */
const REACH = 16;
const FINE = 512;
const FILTER = Float64Array.from({ length: 2 * REACH * FINE + 2 }, (_, i) => {
  const angle = Math.PI * (i / FINE - REACH);
  const blackman = 0.42 + 0.5 * Math.cos(angle / REACH) + 0.08 * Math.cos((2 * angle) / REACH);
  return angle === 0 ? 1 : (blackman * Math.sin(angle)) / angle;
});
/** By fraction of a frame: the taps of the filter, side by side in memory. */
const PHASES = Array.from({ length: FINE + 2 }, (_, at) =>
  Float64Array.from({ length: 2 * REACH }, (_, k) => FILTER[at + k * FINE]),
);
const HISS = noise(400_009, Math.sqrt(3), 11);

function weigh(place, weights) {
  const at = Math.floor(place);
  const below = PHASES[at];
  const above = PHASES[at + 1];
  for (let k = 0; k < 2 * REACH; k++) weights[k] = below[k] + (place - at) * (above[k] - below[k]);
}

/**
 * Input frame n is taken at the output's time n / (1 + ppm / 10⁶) − roundTrip. `ppm` is a number, or one
 * for each input. `hiss`, `hum` and `whine` are levels, and `bend` is the share of x² and of x³ in an
 * exciter's force. `disturb(frame, card)` is called in each turn; it may change `roundTrip`, or `knock`.
 */
export function simulatedCard({
  period = 128,
  roundTrip = 1000.4,
  ppm = 0,
  inputs = 1,
  hiss = 1e-5,
  hum = 0,
  whine = 0,
  bend = 0,
  disturb = () => {},
} = {}) {
  const modes = [140, 390, 820, 1500, 2900, 5200].map((hertz) => {
    const [angle, radius] = [(2 * Math.PI * hertz) / RATE, Math.exp(-(60 + hertz / 8) / RATE)];
    return {
      cos: radius * Math.cos(angle),
      sin: radius * Math.sin(angle),
      re: 0,
      im: 0,
      gain: 1 - radius,
    };
  });
  const shape = (mode, place) => Math.cos(1.7 * (mode + 1) * (place + 0.4));
  const shapes = Array.from({ length: 16 }, (_, place) => modes.map((_, m) => shape(m, place)));
  const rings = Array.from({ length: inputs }, () => new Float32Array(RING));
  let [captured, played] = [0, 0];

  const speeds = rings.map((_, c) => 1 + (ppm[c] ?? ppm) / 1e6);
  const weights = new Float64Array(2 * REACH);
  let weighedAt;

  function read(ring, time) {
    const first = Math.ceil(time - REACH);
    const place = (first - time + REACH) * FINE;
    // With one clock, the weights stay the same from frame to frame.
    if (place !== weighedAt) weigh((weighedAt = place), weights);
    let sum = 0;
    for (let k = 0; k < 2 * REACH; k++) sum += ring[(first + k) & (RING - 1)] * weights[k];
    return sum;
  }

  const card = {
    period,
    roundTrip,
    knock: (strength) => modes.forEach((mode) => (mode.re += strength)),
    capture(channels, frames) {
      disturb(captured, card);
      for (let i = 0; i < frames; i++, captured++) {
        const mains = (2 * Math.PI * 60 * captured) / RATE;
        const tones =
          (hum && hum * (Math.sin(mains) + Math.sin(3 * mains) / 2 + Math.sin(5 * mains) / 4)) +
          (whine && whine * Math.sin(48.31 * mains));
        for (let c = 0; c < inputs; c++) {
          const time = captured / speeds[c] - card.roundTrip;
          if (time + REACH > played) throw new Error('The card’s buffer has run empty.');
          channels[c][i] =
            read(rings[c], time) + tones + hiss * HISS[(captured + 9973 * c) % HISS.length];
        }
      }
    },
    play(channels, frames) {
      for (let i = 0; i < frames; i++, played++) {
        let direct = 0;
        for (let c = 0; c < channels.length; c++) {
          const x = channels[c][i];
          const force = x + bend * (x * x - x * x * x);
          direct += 0.03 * force;
          for (let m = 0; m < modes.length; m++)
            modes[m].re += modes[m].gain * shapes[c + 8][m] * force;
        }
        for (let c = 0; c < inputs; c++) {
          let sum = direct;
          for (let m = 0; m < modes.length; m++) sum += shapes[c][m] * modes[m].re;
          rings[c][played & (RING - 1)] = sum;
        }
        for (const mode of modes) {
          // The offset keeps a silent table out of the slow denormal numbers.
          const re = mode.cos * mode.re - mode.sin * mode.im + 1e-20;
          mode.im = mode.sin * mode.re + mode.cos * mode.im;
          mode.re = re;
        }
      }
    },
  };
  return card;
}
