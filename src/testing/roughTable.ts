// A sound card and a table with the flaws of real ones. It shares no code with the engine or its virtual table.

import { noise } from './signals';

const RATE = 48_000;
const TAU = 2 * Math.PI;
const LINE = 1 << 15;
/** Frames on either side of a fractional delay. */
const REACH = 12;
const HISS = noise(100_003, Math.sqrt(3), 7);
const HUM = Float64Array.from({ length: RATE / 50 }, (_, i) =>
  [1, 3, 5].reduce((sum, k) => sum + Math.sin((TAU * 50 * k * i) / RATE) / k, 0),
);

/** A hinged plate's modes, thinned out above the first 24, up to 9 kHz. */
const MODES = Array.from({ length: 400 }, (_, i) => [1 + (i % 20), 1 + Math.floor(i / 20)])
  .map(([m, n]) => ({ m, n, hertz: 17 * m * m + 36 * n * n }))
  .sort((a, b) => a.hertz - b.hertz)
  .filter(({ hertz }, i) => hertz < 9000 && (i < 24 || i % 9 === 0));

const shapes = ({ x, y }) =>
  Float64Array.from(MODES, ({ m, n }) => Math.sin(m * Math.PI * x) * Math.sin(n * Math.PI * y));

/** It has the library's `Card` interface. The constructor's options set its public fields. */
export class RoughTable {
  period = 64;
  roundTrip = 3000.3;
  gain = 1;
  /** The second harmonic at −12 dBFS. Above that, the third grows larger. */
  distortion = 0.01;
  hum = 1e-3;
  hiss = 5e-5;
  /** The share of its amplitude that a mode loses in each radian. */
  loss = 0.012;
  /** A sound from outside at every pickup, by time in seconds. */
  outside = () => 0;
  #now = 0;
  #re = new Float64Array(MODES.length);
  #im = new Float64Array(MODES.length);
  #poles;
  #exciters;
  #pickups;

  constructor(rig, options = {}) {
    Object.assign(this, options);
    const ofKinds = (...kinds) => rig.transducers.filter(({ kind }) => kinds.includes(kind));
    const inside = ({ x, y }) => shapes({ x: 0.07 + 0.83 * x, y: 0.11 + 0.8 * y });
    this.#exciters = ofKinds('exciter', 'loudspeaker').map((one) => ({
      channel: one.channel,
      shapes: inside(one),
    }));
    this.#pickups = ofKinds('pickup', 'microphone').map((one) => ({
      channel: one.channel,
      shapes: inside(one),
      line: new Float64Array(LINE),
      lowPass: { last: 0 },
    }));
    this.change();
  }

  /** Scales all frequencies and decay rates. A `palm` at a place also damps and lowers the modes that move there. */
  change({ frequency = 1, damping = 1, palm = undefined } = {}) {
    this.#poles = MODES.map(({ hertz }, k) => {
      const held = palm ? shapes(palm)[k] ** 2 : 0;
      const decay = (this.loss * TAU * hertz + 25) / RATE;
      const radius = Math.exp(-decay * damping * (1 + held));
      const angle = (TAU * hertz * frequency * (1 - 0.015 * held)) / RATE;
      return { cos: radius * Math.cos(angle), sin: radius * Math.sin(angle), drive: 2 * decay };
    });
  }

  tap(at, force = 1) {
    shapes(at).forEach((shape, k) => (this.#re[k] += 0.1 * force * shape));
  }

  capture(inputs, frames) {
    const whole = Math.round(this.roundTrip);
    const kernel = Array.from({ length: 2 * REACH + 1 }, (_, k) => {
      const x = Math.PI * (k - REACH - (this.roundTrip - whole));
      return (x === 0 ? 1 : Math.sin(x) / x) * Math.cos(x / (2 * REACH + 2)) ** 4;
    });
    for (const { channel, line } of this.#pickups) {
      for (let i = 0, now = this.#now; i < frames; i++, now++) {
        let sum = this.hum * HUM[now % HUM.length] + this.outside(now / RATE);
        sum += this.hiss * HISS[(now + 9973 * channel) % HISS.length];
        for (let k = 0; k < kernel.length; k++) {
          sum += kernel[k] * line[(now - whole - k) & (LINE - 1)];
        }
        inputs[channel][i] = sum;
      }
    }
  }

  play(outputs, frames) {
    const [re, im, forces] = [this.#re, this.#im, new Float64Array(MODES.length)];
    for (let i = 0; i < frames; i++, this.#now++) {
      for (const { channel, shapes } of this.#exciters) {
        const x = outputs[channel][i];
        const force = this.gain * (x + this.distortion * (8 - 20 * x) * x * x);
        for (let k = 0; k < forces.length; k++) forces[k] += force * shapes[k];
      }
      for (let k = 0; k < forces.length; k++) {
        const { cos, sin, drive } = this.#poles[k];
        const turned = cos * re[k] - sin * im[k] + drive * forces[k] + 1e-30;
        im[k] = sin * re[k] + cos * im[k];
        re[k] = turned;
        forces[k] = 0;
      }
      for (const { line, shapes, lowPass } of this.#pickups) {
        let sum = 0;
        for (let k = 0; k < re.length; k++) sum += shapes[k] * re[k];
        line[this.#now & (LINE - 1)] = lowPass.last += 0.3 * (sum - lowPass.last);
      }
    }
  }
}

/** Runs a player in a closed loop with a table. Returns what its first output played. */
export function playOn(table, player, seconds, afterPeriod = () => {}) {
  const { period } = table;
  const buffers = () => Array.from({ length: 8 }, () => new Float32Array(period));
  const [inputs, outputs] = [buffers(), buffers()];
  const sound = new Float32Array(Math.ceil((seconds * RATE) / period) * period);
  for (let at = 0; at < sound.length; at += period) {
    table.capture(inputs, period);
    player.process(inputs, outputs, period);
    table.play(outputs, period);
    sound.set(outputs[0], at);
    afterPeriod();
  }
  return sound;
}
