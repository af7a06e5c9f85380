// Drawing on the engine as a device would, and measuring what comes out.

import FFT from 'fft.js';
import { playerFor } from './engine';
import { testPlate } from './plates';
import { join, rms } from './signals';

export const sheet = (surface, pen = {}, plate = testPlate({ modeCount: 30 })) => ({
  version: 1,
  pen,
  zones: [{ id: 'sheet', surface, layers: [{ models: [plate] }] }],
});

/** The tip alone: no plate, no resonance in the tube, and no difference by direction. */
export const BARE = { plateLevel: -60, reflection: 0, push: 0 };

/** A path in metres at a steady speed, through the middle of the table. */
export const straight =
  (speed, angle = 0, seconds = 1) =>
  (t) => ({
    x: 0.297 + speed * (t - seconds / 2) * Math.cos(angle),
    y: 0.21 + speed * (t - seconds / 2) * Math.sin(angle),
  });

/** Reports `path(t)` at `rate`, and leaves the pen down. A path may also set `time` and the grip. */
export function draw(scene, path, { seconds = 1, rate = 120, player = playerFor(scene) } = {}) {
  const parts = [];
  for (let i = 0; i < seconds * rate; i++) {
    const { x, y, ...rest } = path(i / rate);
    const time = (1000 * i) / rate;
    player.performer.tellPens({ id: 1, x: x / 0.594, y: y / 0.42, time, ...rest });
    parts.push(player.render(1 / rate)[0]);
  }
  return join(...parts);
}

export const envelope = (signal, frames) =>
  Array.from({ length: Math.floor(signal.length / frames) }, (_, i) =>
    rms(signal.subarray(i * frames, (i + 1) * frames)),
  );

/** The mean power in each bin, by Welch's method. */
export function powerSpectrum(signal, size = 2048) {
  const fft = new FFT(size);
  const bins = fft.createComplexArray();
  const power = new Float64Array(size / 2);
  const count = Math.floor((2 * signal.length) / size) - 1;
  for (let n = 0; n < count; n++) {
    const part = signal.subarray((n * size) / 2, (n * size) / 2 + size);
    fft.realTransform(
      bins,
      part.map((x, i) => x * Math.sin((Math.PI * i) / size) ** 2),
    );
    power.forEach((_, k) => (power[k] += (bins[2 * k] ** 2 + bins[2 * k + 1] ** 2) / count));
  }
  return power;
}

/** The power in third octaves around `centres`, at 48 kHz. */
export function thirdOctaves(signal, centres, size = 2048) {
  const power = powerSpectrum(signal, size);
  const within = (k, centre) => Math.abs(Math.log2((k * 48_000) / size / centre)) < 1 / 6;
  return centres.map((centre) => power.reduce((sum, p, k) => sum + (within(k, centre) ? p : 0), 0));
}

export function centroid(signal) {
  const power = powerSpectrum(signal);
  const moment = power.reduce((sum, p, k) => sum + p * k, 0);
  return (24_000 * moment) / power.length / power.reduce((sum, p) => sum + p);
}

/** The bursts in a signal that is silent between them. */
export function pulses(signal) {
  const found = [];
  let last = -Infinity;
  signal.forEach((x, i) => {
    if (Math.abs(x) < 1e-4) return;
    if (i - last > 48) found.push({ start: i });
    found.at(-1).end = last = i;
  });
  return found.map(({ start, end }) => ({ start, sound: signal.subarray(start, end + 1) }));
}
