import FFT from 'fft.js';
import { describe, expect, test } from 'vitest';
import { Command } from '../../wasm/protocol/engine';
import { solveDepths } from '../rig/feedback/antiResonators';
import { parseScene } from '../scene/scene';
import { filterMode, TestBank } from '../testing/bank';
import { ALUMINIUM } from '../testing/loop';
import { SOLUTIONS } from '../testing/plates';
import { db, noise, peak, rms, sine, tone, treble } from '../testing/signals';
import { monoRig, stagedPlayer } from '../testing/stages';
import { AntiResonatorDriver } from './antiResonatorDriver';
import { Performer } from './performer';
import { Voice } from './voice';

const CLICK = 0.1;
const newDriver = () => new AntiResonatorDriver((peaks, answer) => answer(solveDepths(peaks)));

/** Puts anti-resonators before a test bank. */
function match(bank, resonances, threshold, driver = newDriver()) {
  const voice = new Voice(0, bank.sampleRate);
  voice.tune({ resonances: resonances.map((resonance, key) => ({ ...resonance, key })) });
  driver.setModes(voice.liveModes(1), threshold);
  driver.write(bank.commands);
  return bank;
}

/** The gain in dB at each of many frequencies, from an impulse response of 5.5 s. */
function response(render) {
  const size = 1 << 18;
  const spectrum = new Float64Array(2 * size);
  new FFT(size).realTransform(spectrum, render(size / 48_000, Float32Array.of(CLICK)));
  const gains = Array.from({ length: size / 2 }, (_, k) =>
    db(Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]) / CLICK),
  );
  const bin = (frequency) => Math.round((frequency * size) / 48_000);
  return {
    at: (frequency) => gains[bin(frequency)],
    highest: gains.reduce((a, b) => Math.max(a, b)),
  };
}

const combined = (resonances, threshold) => {
  const bank = match(new TestBank(resonances), resonances, threshold);
  return response((seconds, input) => bank.render(seconds, input));
};

/** The words of the last command of a kind in a batch. */
function wordsOf(batch, kind) {
  let found;
  for (let at = 0; at < batch.length; at += 2 + batch[at + 1]) {
    if (batch[at] === kind) found = batch.slice(at + 2, at + 2 + batch[at + 1]);
  }
  return found;
}

describe('resonators and anti-resonators in series', () => {
  test('Fig. 10: a 40 dB resonator with Q 100 becomes one of 10 dB, as much wider', () => {
    const t60 = (Math.log(1000) * 100) / (Math.PI * 1000);
    const { at, highest } = combined([filterMode(1000, t60, 100)], 10);
    expect(highest).toBeCloseTo(10, 1);
    const q = 100 / 10 ** (30 / 20);
    for (const frequency of [700, 950, 1000, 1010, 1300]) {
      const detuning = q * (frequency / 1000 - 1000 / frequency);
      expect(at(frequency)).toBeCloseTo(10 - 10 * Math.log10(1 + detuning ** 2), 1);
    }
  });

  test('a low, sharp mode is cancelled: its long ring is gone', () => {
    const resonances = [filterMode(110, 20, 1000)];
    const ring = (bank) => rms(bank.render(3, Float32Array.of(0.1)).subarray(96_000));
    const alone = ring(new TestBank(resonances));
    expect(db(ring(match(new TestBank(resonances), resonances, 0)) / alone)).toBeLessThan(-45);
  });

  test('a mode under the threshold is left alone', () => {
    expect(combined([filterMode(1000, 1, 2)], 10).highest).toBeCloseTo(db(2), 1);
  });

  /**
   * The combined gain of equal modes, as a mean in power over the signs that their shapes can have.
   * The notches are measured through one wide resonator, and the modes follow from their Q.
   */
  function meanResponse(pitches, gain) {
    const through = [filterMode(1500, 0.001)];
    const resonances = pitches.map((pitch) => filterMode(pitch, 1, gain));
    const [plain, notched] = [[], resonances].map((modes) => {
      const bank = match(new TestBank(through), modes, 10);
      return response((seconds, input) => bank.render(seconds, input));
    });
    return (frequency) => {
      const powers = pitches.map((pitch) => {
        const q = (Math.PI * pitch) / Math.log(1000);
        return gain ** 2 / (1 + (q * (frequency / pitch - pitch / frequency)) ** 2);
      });
      const modes = 10 * Math.log10(powers.reduce((a, b) => a + b));
      return modes + notched.at(frequency) - plain.at(frequency);
    };
  }
  const BINS = Array.from({ length: 15_000 }, (_, k) => ((k + 3000) * 48_000) / 2 ** 18);

  test('dense modes are clipped at the threshold, and not cut far below it', () => {
    const pitches = [...noise(60, 14, 3)].map((offset, i) => 1000 + 30 * i + offset);
    const gainAt = meanResponse(pitches, 100);
    expect(Math.max(...BINS.map(gainAt))).toBeLessThan(10 + 2);
    // These notches are 70 Hz wide and 30 Hz apart, so uncorrected ones would cut far too much.
    const peaks = pitches.map((pitch) =>
      Math.max(...BINS.filter((frequency) => Math.abs(frequency - pitch) < 1).map(gainAt)),
    );
    expect(peaks.sort((a, b) => a - b)[30]).toBeGreaterThan(10 - 2);
  });

  test.each([0, 2, 8])('two modes %d Hz apart leave no shoulders', (gap) => {
    const highest = Math.max(...BINS.map(meanResponse([1000, 1000 + gap], 300)));
    expect(Math.abs(highest - 10)).toBeLessThan(2);
  });

  test('notches follow a sweep with no click and no growth, then fall silent', () => {
    const bank = new TestBank([filterMode(1000, 0.01)]);
    const driver = newDriver();
    const input = sine(1000, 3, 0.1);
    const steps = Array.from({ length: 300 }, (_, i) => {
      const pitches = [1000 * 2 ** Math.sin(i / 5), 900 + 3 * (i % 50), 1000].slice(0, 1 + (i % 3));
      const resonances = pitches.map((pitch) => filterMode(pitch, 5, 1000));
      match(bank, resonances, 0, driver);
      return bank.render(0.01, input.subarray(480 * i));
    });
    const output = Float32Array.from(steps.slice(10).flatMap((step) => [...step]));
    expect(peak(output)).toBeLessThan(0.15);
    expect(db(peak(treble(output)) / 0.1)).toBeLessThan(-65);
    bank.render(2);
    expect(peak(bank.render(0.1))).toBe(0);
  });
});

describe('the performer', () => {
  const threshold = { antiResonatorThreshold: 10 };

  test('clips a plate, but for its mode shapes, and lets mallets by', () => {
    const play = (stages) => stagedPlayer(ALUMINIUM, stages, threshold);
    const [plain, clipped] = [[], ['antiResonators']].map((stages) => {
      const player = play(stages);
      return response((seconds, input) => player.render(seconds, [input])[0]).highest;
    });
    expect(plain).toBeGreaterThan(35);
    // A free plate's shapes reach about 2 away from its edges.
    expect(clipped).toBeLessThan(10 + 8);

    const [a, b] = [[], ['antiResonators', 'shift']].map((stages) => {
      const player = play(stages);
      player.performer.strike({ x: 0.3, y: 0.2 });
      return player.render(0.1)[0];
    });
    expect(peak(a)).toBeGreaterThan(0.01);
    expect(b).toEqual(a);
  });

  test('sends resonators and notches before the solver answers, and drops a stale answer', () => {
    const questions = [];
    const performer = new Performer(48_000, parseScene(ALUMINIUM), SOLUTIONS, (...q) =>
      questions.push(q),
    );
    performer.setRig(monoRig(['antiResonators'], threshold));
    performer.flush();
    performer.setScene(parseScene({ ...ALUMINIUM, thickness: 0.004 }));
    const batch = performer.flush();
    expect(wordsOf(batch, Command.Voice)).toBeDefined();
    const unsolved = wordsOf(batch, Command.AntiResonators);

    const answered = ([peaks, answer]) => (answer(solveDepths(peaks)), performer.flush());
    expect(answered(questions[0])).toHaveLength(0);
    const solved = wordsOf(answered(questions[1]), Command.AntiResonators);
    expect(solved).toHaveLength(unsolved.length);
    expect(solved).not.toEqual(unsolved);

    performer.setExcitation({ x: 0.1, y: 0.8 });
    expect(wordsOf(performer.flush(), Command.AntiResonators)).toBeUndefined();
    expect(questions).toHaveLength(2);
  });

  test('takes the notches away when the stage is switched off', () => {
    const [switched, plain] = [['antiResonators'], []].map((on) => stagedPlayer(ALUMINIUM, on));
    switched.render(0.01);
    switched.performer.setRig(monoRig([]));
    const [a, b] = [switched, plain].map((player) => player.render(0.1, [noise(4800, 0.01)])[0]);
    expect(tone(a, 1000).amplitude).toBeCloseTo(tone(b, 1000).amplitude, 9);
    expect(rms(a) / rms(b)).toBeCloseTo(1, 5);
  });
});
