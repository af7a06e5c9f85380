// The single-sideband frequency shift between the anti-resonators and the resonators (section 4.3).

import { Glide } from '../dsp/glide';
import { allocate, BLOCK_BYTES, set } from '../dsp/memory';
import { flushStates, gather, MAX_QUADS, quad, scatter } from '../dsp/quads';
import { MAX_BLOCK } from '../protocol/engine';

const SECTIONS = 10;
/** The image is held down from here on, where the input's high-pass lets go. */
const LOWEST_HZ = 80;
/** Two frames of memory for each section, then the second chain's delay. */
const STATE_BYTES: usize = (SECTIONS + 1) * 32;

const wet = allocate(BLOCK_BYTES);
const cosines = allocate(BLOCK_BYTES);
const sines = allocate(BLOCK_BYTES);
const leading = allocate(MAX_BLOCK * 16);
const lagging = allocate((MAX_BLOCK + 1) * 16);

function allPass(block: usize, frames: i32, coefficient: v128, state: usize): void {
  let next = v128.load(state);
  let later = v128.load(state, 16);
  for (let at = block; at < block + (frames << 4); at += 16) {
    const x = v128.load(at);
    const y = f32x4.add(f32x4.mul(coefficient, x), next);
    next = later;
    later = f32x4.sub(f32x4.mul(coefficient, y), x);
    v128.store(at, y);
  }
  v128.store(state, next);
  v128.store(state, later, 16);
}

export class Shift {
  private amount: Glide;
  private coefficients: usize = allocate(SECTIONS * 4);
  private states: usize = allocate(MAX_QUADS * STATE_BYTES);
  private ringing: bool = false;
  private sounding: bool = false;
  private phase: f64 = 0;
  private step: f64 = 0;

  constructor(private sampleRate: f64) {
    this.amount = new Glide(sampleRate, 0);
    for (let i = 0; i < SECTIONS; i++) {
      set(this.coefficients, i, <f32>hilbertCoefficient(i, SECTIONS, LOWEST_HZ / sampleRate));
    }
  }

  /** 0 Hz fades to the plain input. */
  tune(hertz: f32): void {
    this.amount.target = hertz > 0 ? 1 : 0;
    if (hertz > 0) this.step = (2 * Math.PI * hertz) / this.sampleRate;
  }

  /** In place. `driven` tells whether the bus holds a signal, and the result whether it does after. */
  process(bus: usize, lanes: i32, frames: i32, driven: bool): bool {
    if (!this.sounding) this.amount.jump();
    this.sounding = driven || this.ringing;
    // The carrier runs on through silence, so that its phase depends on the time alone.
    const phase = this.phase;
    this.phase = (phase + this.step * frames) % (2 * Math.PI);
    if (!this.sounding || this.amount.isZero) {
      if (this.ringing) memory.fill(this.states, 0, MAX_QUADS * STATE_BYTES);
      this.ringing = false;
      return driven;
    }

    this.amount.render(wet, frames);
    this.renderCarrier(phase, frames);
    for (let first = 0; first < lanes; first += 4) {
      gather(bus, first, lanes, frames);
      this.modulate(this.states + <usize>(first >> 2) * STATE_BYTES, frames);
      scatter(bus, first, frames);
    }
    this.ringing = flushStates(this.states, <usize>((lanes + 3) >> 2) * STATE_BYTES, driven);
    return true;
  }

  private renderCarrier(phase: f64, frames: i32): void {
    const turnCos = Math.cos(this.step);
    const turnSin = Math.sin(this.step);
    let cos = Math.cos(phase);
    let sin = Math.sin(phase);
    for (let i = 0; i < frames; i++) {
      set(cosines, i, <f32>cos);
      set(sines, i, <f32>sin);
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
  }

  private modulate(state: usize, frames: i32): void {
    const delay = state + SECTIONS * 32;
    memory.copy(leading, quad, frames << 4);
    memory.copy(lagging + 16, quad, frames << 4);
    v128.store(lagging, v128.load(delay));
    v128.store(delay, v128.load(lagging + (frames << 4)));
    for (let i = 0; i < SECTIONS; i++) {
      const coefficient = v128.load32_splat(this.coefficients + (i << 2));
      allPass(i & 1 ? lagging : leading, frames, coefficient, state + i * 32);
    }
    for (let i = 0; i < frames; i++) {
      const shifted = f32x4.sub(
        f32x4.mul(v128.load(leading + (i << 4)), v128.load32_splat(cosines + (i << 2))),
        f32x4.mul(v128.load(lagging + (i << 4)), v128.load32_splat(sines + (i << 2))),
      );
      const dry = v128.load(quad + (i << 4));
      const change = f32x4.mul(f32x4.sub(shifted, dry), v128.load32_splat(wet + (i << 2)));
      v128.store(quad + (i << 4), f32x4.add(dry, change));
    }
  }
}

// The design of two all-pass chains whose outputs are 90° apart: an elliptic half-band filter
// (Valenzuela and Constantinides 1983), moved by a quarter of the sample rate.

/** The arithmetic-geometric mean of 1 and `b`, which gives the complete elliptic integral. */
function mean(b: f64): f64 {
  let a = 1.0;
  for (let i = 0; i < 12; i++) {
    const next = (a + b) / 2;
    b = Math.sqrt(a * b);
    a = next;
  }
  return a;
}

/**
 * The coefficient c of (c − z⁻²) / (1 − c·z⁻²) for one of `count` sections. The chains take the
 * sections in turn, and the second has one frame of delay. `lowest` is in cycles per frame.
 */
function hilbertCoefficient(index: i32, count: i32, lowest: f64): f64 {
  const modulus = Math.pow(Math.tan(Math.PI * (0.25 - lowest)), 2);
  const nome = Math.exp((-Math.PI * mean(Math.sqrt(1 - modulus * modulus))) / mean(modulus));
  const angle = (Math.PI * (index + 1)) / (2 * count + 1);
  // Jacobi's elliptic sine, as a ratio of two theta series.
  let odd = 0.0;
  let even = -1.0;
  for (let m = 0.0, sign = 2.0; m < 12; m++, sign = -sign) {
    odd += sign * Math.pow(nome, (m + 0.5) * (m + 0.5)) * Math.sin((2 * m + 1) * angle);
    even += sign * Math.pow(nome, m * m) * Math.cos(2 * m * angle);
  }
  const square = (odd * odd) / (even * even);
  const damping = Math.sqrt((1 - square * modulus) * (1 - square / modulus)) / (1 + square);
  return (1 - damping) / (1 + damping);
}
