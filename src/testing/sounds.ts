// Sounds that people make near a table, which a howl guard must leave alone.

import { noise } from './signals';

const RATE = 48_000;

/** Syllables of a buzzing voice with two formants, at a pitch and pace that wander. */
export function speech(seconds, amplitude, seed = 1) {
  const dice = [...noise(4000, 1, seed)];
  const between = (low, high) => low + ((high - low) * (dice.pop() + 1)) / 2;
  const sound = new Float32Array(seconds * RATE);
  for (let at = 0; at < sound.length; at += Math.round(between(0.01, 0.12) * RATE)) {
    const length = Math.round(between(0.1, 0.45) * RATE);
    const [pitch, bend, level] = [between(100, 220), between(-0.2, 0.2), between(0.3, 1)];
    const formants = [between(300, 800), between(1000, 2300)];
    for (let k = 1; k * pitch < 3000; k++) {
      const gain = formants.reduce((sum, f) => sum + 1 / (1 + ((k * pitch - f) / 90) ** 2), 0);
      for (let i = 0; i < length && at + i < sound.length; i++) {
        const phase = (2 * Math.PI * k * pitch * i * (1 + (bend * i) / (2 * length))) / RATE;
        const envelope = Math.min(1, i / 1500, (length - i) / 3000);
        sound[at + i] += 0.4 * amplitude * level * gain * envelope * Math.sin(phase);
      }
    }
    at += length;
  }
  return sound;
}

/** Organ-like chords, some held for long, and some that swell or fade. */
export function music(seconds, amplitude, seed = 1) {
  const dice = [...noise(4000, 1, seed)];
  const pick = (choices) => choices[Math.floor(((dice.pop() + 1) / 2) * choices.length)];
  const sound = new Float32Array(seconds * RATE);
  for (let at = 0, length; at < sound.length; at += length) {
    length = pick([0.125, 0.25, 0.25, 0.5, 1, 2]) * RATE;
    const [from, to] = pick([
      [1, 1],
      [1, 1],
      [0.1, 1],
      [1, 0.05],
    ]);
    const root = 220 * 2 ** (pick([0, 2, 4, 5, 7, 9, 11, 12, 16, 19]) / 12);
    for (const ratio of pick([[1], [1, 2, 3], [1, 1.26, 1.498]])) {
      for (let i = 0; i < length && at + i < sound.length; i++) {
        const envelope =
          from * (to / from) ** (i / length) * Math.min(1, i / 480, (length - i) / 960);
        sound[at + i] +=
          0.4 * amplitude * envelope * Math.sin((2 * Math.PI * root * ratio * i) / RATE);
      }
    }
  }
  return sound;
}

/** Noise in strokes of changing length and pressure. */
export const scratching = (seconds, amplitude, seed = 1) =>
  noise(seconds * RATE, amplitude, seed).map((x, i) => {
    const time = i / RATE;
    return x * Math.abs(Math.sin(4 * time + 2 * Math.sin(1.3 * time))) ** 0.5;
  });

/** Knocks of 3 ms, `interval` seconds apart. */
export const taps = (seconds, amplitude, interval, seed = 1) =>
  noise(seconds * RATE, amplitude, seed).map(
    (x, i) => x * Math.exp(-(i % (interval * RATE)) / 150),
  );
