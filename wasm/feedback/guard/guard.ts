// The howl guard. It stops a howl, turns the live input down and notches it, and later gives both back.

import { Glide } from '../../dsp/glide';
import { allocate, BLOCK_BYTES, channel, get, multiply, peak } from '../../dsp/memory';
import { Meters } from '../../meters';
import { Meter } from '../../protocol/engine';
import { NotchBank } from '../notchBank';
import { Detector } from './detector';
import { fromDb, HOP_SECONDS, hops } from './levels';

/** After a howl the input is shut for a round trip, and the plate is damped at this rate in 1/s. */
const CHOKE = hops(0.35);
const CHOKE_DECAY = 25.0;
/** The input comes back this much lower, and lower still by what the limiter had to take off. */
const MARGIN_DB = 6.0;
const DEEPEST_DB = -60.0;
const RECOVERY_DB_PER_SECOND = 3.0;
/** The quiet time before each step back to normal. Every howl doubles it. */
const LEAST_PATIENCE = hops(2);
const MOST_PATIENCE = hops(120);
const CLIPPING: f32 = 0.95;

const MAX_TRAPS = 12;
/** A trap is wide enough that the howl cannot escape by moving to its flank. */
const RELATIVE_WIDTH = 0.06;
const LEAST_WIDTH_HZ = 40.0;
const TRAP_GAIN: f32 = 0.05;

/** The guard's notches, from the oldest to the newest. */
class Traps {
  count: i32 = 0;
  bank: NotchBank;
  private oldest: i32 = 0;

  constructor(private sampleRate: f64) {
    this.bank = new NotchBank(MAX_TRAPS, sampleRate);
  }

  /** A second notch in the same place deepens the first. */
  set(frequency: f64): void {
    if (this.count == MAX_TRAPS) this.releaseOldest();
    const radiansPerHz = Math.PI / this.sampleRate;
    const pitch = 2 * Math.sin(radiansPerHz * frequency);
    const width = Math.tan(radiansPerHz * max(RELATIVE_WIDTH * frequency, LEAST_WIDTH_HZ));
    this.bank.aim((this.oldest + this.count++) % MAX_TRAPS, <f32>pitch, <f32>width, TRAP_GAIN);
  }

  releaseOldest(): void {
    this.bank.remove(this.oldest);
    this.oldest = (this.oldest + 1) % MAX_TRAPS;
    this.count--;
  }
}

export class Guard {
  /** A decay rate in 1/s for everything that rings. */
  extraDecay: f64 = 0;
  private enabled: bool = false;
  private detector: Detector;
  private traps: Traps;
  private duck: Glide;
  private dip: Glide;
  private gains: usize = allocate(BLOCK_BYTES);
  private hopFrames: f64;
  private frames: i32 = 0;
  private framesOwed: f64 = 0;
  // What has happened so far in the current hop.
  private heard: bool = false;
  private clipped: f32 = 0;
  private struck: bool = false;
  private gainDb: f64 = 0;
  private chokeLeft: i32 = 0;
  private patience: i32 = LEAST_PATIENCE;
  private calm: i32 = 0;

  constructor(
    sampleRate: f64,
    private meters: Meters,
  ) {
    this.detector = new Detector(sampleRate);
    this.traps = new Traps(sampleRate);
    this.duck = new Glide(sampleRate, 1);
    this.dip = new Glide(sampleRate, 1);
    this.hopFrames = HOP_SECONDS * sampleRate;
    this.show();
  }

  /** Switching it off gives everything back at once. */
  enable(on: bool): void {
    this.enabled = on;
    if (on) return;
    this.detector.rest();
    while (this.traps.count > 0) this.traps.releaseOldest();
    this.gainDb = 0;
    this.chokeLeft = 0;
    this.patience = LEAST_PATIENCE;
    this.show();
  }

  /** The sound card's channels, which a howl can clip before it reaches the limiter. */
  watchConverters(inputs: usize, channels: i32, frames: i32): void {
    for (let c = 0; this.enabled && c < channels; c++) {
      const block = channel(inputs, c);
      if (peak(block, frames) <= CLIPPING) continue;
      let count = 0;
      for (let i = 0; i < frames; i++) if (abs(get(block, i)) > CLIPPING) count++;
      this.clipped = max(this.clipped, <f32>count / <f32>frames);
    }
  }

  /** Takes the lanes before any gain, so that a hand on a slider does not look like growth. */
  listen(bus: usize, lanes: i32, frames: i32): void {
    if (!this.enabled) return;
    this.detector.input.add(bus, lanes, frames);
    this.detector.tones.add(bus, lanes, frames);
  }

  /** In place. `driven` tells whether the bus holds a signal, and the result whether it does after. */
  protect(bus: usize, lanes: i32, frames: i32, driven: bool): bool {
    if (driven) this.heard = true;
    this.scale(this.duck, bus, lanes, frames);
    return this.traps.bank.process(bus, lanes, frames, driven);
  }

  /** In place, after the limiter, which would otherwise undo the dips of a `DipTest`. */
  dipOutputs(outputs: usize, channels: i32, frames: i32): void {
    this.scale(this.dip, outputs, channels, frames);
  }

  /** Call last in each block, with the resonators' output. */
  think(mix: usize, lanes: i32, frames: i32, limiterGain: f32, struck: bool): void {
    if (!this.enabled) return;
    const detector = this.detector;
    if (this.heard) detector.output.add(mix, lanes, frames);
    if (struck) this.struck = true;
    this.frames += frames;
    this.framesOwed += frames;
    if (this.framesOwed < this.hopFrames) return;
    this.framesOwed -= this.hopFrames;

    detector.input.endHop(this.frames);
    detector.output.endHop(this.frames);
    if (!this.heard || this.chokeLeft > 0) detector.rest();
    else if (detector.judge(limiterGain, this.clipped, this.struck)) this.stopHowl();
    this.recover();
    this.show();
    this.frames = 0;
    this.clipped = 0;
    this.heard = this.struck = false;
  }

  private stopHowl(): void {
    const tones = this.detector.tones;
    for (let i = 0; i < tones.count; i++) this.traps.set(tones.frequencies[i]);
    this.meters.show(Meter.HowlFrequency, <f32>tones.frequencies[0]);
    this.gainDb = max(this.gainDb - MARGIN_DB - this.detector.excess, DEEPEST_DB);
    this.chokeLeft = CHOKE;
    this.detector.rest();
    this.patience = min(2 * this.patience, MOST_PATIENCE);
    this.calm = 0;
  }

  /** First the gain comes back, slowly enough to catch a new howl while it is soft; then the notches go. */
  private recover(): void {
    if (this.chokeLeft > 0) this.chokeLeft--;
    if (this.detector.dipTest.running || ++this.calm < this.patience) return;
    if (this.gainDb < 0) {
      this.gainDb = min(this.gainDb + RECOVERY_DB_PER_SECOND * HOP_SECONDS, 0);
      if (this.gainDb < 0) return;
    } else if (this.traps.count > 0) this.traps.releaseOldest();
    else this.patience = max(this.patience / 2, LEAST_PATIENCE);
    this.calm = 0;
  }

  private show(): void {
    const choking = this.chokeLeft > 0;
    this.extraDecay = choking ? CHOKE_DECAY : 0;
    this.duck.target = fromDb(choking ? DEEPEST_DB : this.gainDb);
    this.dip.target = this.detector.dipTest.gain;
    this.meters.show(Meter.GuardGain, this.duck.target);
    this.meters.show(Meter.GuardNotches, <f32>this.traps.count);
    this.meters.show(Meter.GuardTrials, <f32>this.detector.dipTest.count);
  }

  private scale(gain: Glide, bus: usize, channels: i32, frames: i32): void {
    gain.render(this.gains, frames);
    if (gain.target == 1 && get(this.gains, 0) == 1) return;
    for (let c = 0; c < channels; c++)
      multiply(channel(bus, c), channel(bus, c), this.gains, frames);
  }
}
