import { channel, get, set } from './memory';

/** Fast enough to keep a tap's attack. */
const ATTACK_SECONDS = 0.0001;
/** Longer than a period of the lowest input, so that the gate does not chatter. */
const HOLD_SECONDS = 0.05;
const RELEASE_SECONDS = 0.02;
/** Once open, the gate stays open down to this share of the threshold. */
const HYSTERESIS: f32 = 0.5;

/** A noise gate with one gain for all lanes, which keeps their balance. */
export class Gate {
  threshold: f32 = 0;
  heldOpen: bool = false;
  gain: f32 = 0;
  private holdLeft: i32 = 0;
  private holdFrames: i32;
  private attack: f32;
  private release: f32;

  constructor(sampleRate: f64) {
    this.holdFrames = <i32>(HOLD_SECONDS * sampleRate);
    this.attack = <f32>Math.exp(-1 / (ATTACK_SECONDS * sampleRate));
    this.release = <f32>Math.exp(-1 / (RELEASE_SECONDS * sampleRate));
  }

  /** Multiplies `gains` by the gate's gain for each frame of `bus`. */
  follow(bus: usize, lanes: i32, gains: usize, frames: i32): void {
    if (this.threshold == 0 || this.heldOpen) {
      this.gain = 1;
      return;
    }
    if (this.gain == 1 && this.holdLeft >= frames) return this.stayOpen(bus, lanes, frames);
    let gain = this.gain;
    for (let i = 0; i < frames; i++) {
      const threshold = this.holdLeft > 0 ? this.threshold * HYSTERESIS : this.threshold;
      for (let lane = 0; lane < lanes; lane++) {
        if (abs(get(channel(bus, lane), i)) >= threshold) this.holdLeft = this.holdFrames;
      }
      if (this.holdLeft > 0) {
        this.holdLeft--;
        gain = gain < 0.999999 ? 1 - (1 - gain) * this.attack : 1;
      } else {
        gain = gain > 1e-4 ? gain * this.release : 0;
      }
      set(gains, i, get(gains, i) * gain);
    }
    this.gain = gain;
  }

  /** The gate cannot close in this block, so only the last loud frame matters. */
  private stayOpen(bus: usize, lanes: i32, frames: i32): void {
    for (let i = frames - 1; i >= 0; i--) {
      for (let lane = 0; lane < lanes; lane++) {
        if (abs(get(channel(bus, lane), i)) < this.threshold * HYSTERESIS) continue;
        this.holdLeft = this.holdFrames - (frames - i);
        return;
      }
    }
    this.holdLeft -= frames;
  }
}
