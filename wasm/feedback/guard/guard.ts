// The howl guard. It stops a howl, turns the live input down and notches it, and later gives both back.

import { takeOverload } from '../../bank/overload';
import { Glide } from '../../dsp/glide';
import { allocate, BLOCK_BYTES, channel, clear, get, multiply, peak, set } from '../../dsp/memory';
import { Meters } from '../../meters';
import { MAX_CHANNELS, Meter } from '../../protocol/engine';
import { Detector } from './detector';
import { fromDb, HOP_SECONDS, hops, toDb } from './levels';
import { exceedsPrediction } from './prediction';
import { Hop, Symptoms } from './symptoms';
import { Traps } from './traps';

/** After a howl the input is shut for a round trip, and the plate is damped at this rate in 1/s. */
const CHOKE = hops(0.35);
const CHOKE_DECAY = 25.0;
/** Meanwhile the outputs stay down, by 20 dB at least. */
const CHOKED_OUTPUT: f32 = 0.1;
/** The input comes back this much lower, and lower still by what the limiter had to take off. */
const MARGIN_DB = 6.0;
/** An excess above this has met an overload, and may be far larger than it seems. */
const OVERLOADED_DB = 18.0;
const DEEPEST_DB = -90.0;
const RECOVERY_DB_PER_SECOND = 3.0;
/** The quiet time before each step back to normal. Every howl doubles it. */
const LEAST_PATIENCE = hops(2);
const MOST_PATIENCE = hops(120);
/** After each change, the gate stays open for this long, so that a howl starts from the noise and not from a tap. */
const WARY = hops(2);
/** A howl that is caught while it swells costs this much gain, and no test. */
const RELAPSE_DB = 12.0;
const CLIPPING: f32 = 0.95;

export class Guard {
  /** A decay rate in 1/s for everything that rings. */
  extraDecay: f64 = 0;
  private enabled: bool = false;
  private symptoms: Symptoms;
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
  private clippedCounts: usize = allocate(MAX_CHANNELS * 4);
  private hop: Hop = new Hop();
  private inputGain: f32 = 1;
  private gainDb: f64 = 0;
  /** A relapse does not take the gain below this, as no test has shown it to be a howl. */
  private lowestDb: f64 = 0;
  private waryLeft: i32 = 0;
  private chokeLeft: i32 = 0;
  private patience: i32 = LEAST_PATIENCE;
  private calm: i32 = 0;

  constructor(
    sampleRate: f64,
    private meters: Meters,
  ) {
    const symptoms = new Symptoms(sampleRate);
    this.symptoms = symptoms;
    this.detector = new Detector(symptoms);
    this.traps = new Traps(sampleRate);
    this.duck = new Glide(sampleRate, 1);
    this.dip = new Glide(sampleRate, 1);
    this.hopFrames = HOP_SECONDS * sampleRate;
    this.show();
  }

  get holdsGateOpen(): bool {
    return this.waryLeft > 0;
  }

  /** Switching it off gives everything back at once. */
  enable(on: bool): void {
    this.enabled = on;
    if (on) return;
    this.detector.rest();
    while (this.traps.count > 0) this.traps.releaseOldest();
    this.gainDb = 0;
    this.chokeLeft = this.waryLeft = 0;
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
      set(this.clippedCounts, c, get(this.clippedCounts, c) + <f32>count);
    }
  }

  /** Takes the lanes before any gain, so that a hand on a slider does not look like growth. */
  listen(bus: usize, lanes: i32, frames: i32, inputGain: f32): void {
    if (!this.enabled) return;
    this.inputGain = inputGain;
    this.symptoms.input.add(bus, lanes, frames);
    this.symptoms.spectra.input.add(bus, lanes, frames);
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
    const symptoms = this.symptoms;
    const hop = this.hop;
    symptoms.output.add(mix, lanes, frames);
    symptoms.spectra.output.add(mix, lanes, frames);
    symptoms.spectra.work(frames);
    if (struck) hop.struck = true;
    this.frames += frames;
    this.framesOwed += frames;
    if (this.framesOwed < this.hopFrames) return;
    this.framesOwed -= this.hopFrames;

    symptoms.input.endHop(this.frames);
    symptoms.output.endHop(this.frames);
    hop.limiterGain = limiterGain;
    hop.clipped = peak(this.clippedCounts, MAX_CHANNELS) / <f32>this.frames;
    hop.overloaded = takeOverload();
    hop.overPrediction = exceedsPrediction();
    const wary = this.waryLeft > 0;
    symptoms.follow(hop, wary || detector.dipTest.running);
    if (!this.heard || this.chokeLeft > 0) detector.rest();
    else if (detector.judge(hop)) this.stopHowl();
    else if (wary && this.gainDb > this.lowestDb && symptoms.isSwelling()) this.relapse();
    this.recover();
    this.show();
    this.frames = 0;
    clear(this.clippedCounts, MAX_CHANNELS);
    this.heard = hop.struck = false;
  }

  private stopHowl(): void {
    this.trapTones();
    // A high input gain relies on subtraction, which has failed if the loop howls this hard.
    const excess = this.detector.excess;
    const hidden = excess > OVERLOADED_DB ? max(toDb(this.inputGain) + this.gainDb, 0) : 0;
    this.turnDown(max(this.gainDb - MARGIN_DB - excess - hidden, DEEPEST_DB));
    this.lowestDb = max(this.gainDb - RELAPSE_DB, DEEPEST_DB);
    this.chokeLeft = CHOKE;
  }

  private relapse(): void {
    // At full gain, it is a notch that has gone too soon.
    if (this.gainDb == 0) this.trapTones();
    this.turnDown(max(this.gainDb - RELAPSE_DB, this.lowestDb));
  }

  private trapTones(): void {
    const spectra = this.symptoms.spectra;
    for (let i = 0; i < spectra.toneCount; i++) this.traps.set(spectra.frequencies[i]);
    this.meters.show(Meter.HowlFrequency, <f32>spectra.frequencies[0]);
  }

  private turnDown(gainDb: f64): void {
    this.gainDb = gainDb;
    this.detector.rest();
    this.patience = min(2 * this.patience, MOST_PATIENCE);
    this.calm = 0;
    this.waryLeft = WARY;
  }

  /** First the gain comes back, slowly enough to catch a new howl while it is soft; then the notches go. */
  private recover(): void {
    if (this.chokeLeft > 0) this.chokeLeft--;
    else if (this.waryLeft > 0) this.waryLeft--;
    if (this.detector.dipTest.running || ++this.calm < this.patience) return;
    if (this.gainDb < 0 || this.traps.count > 0) this.waryLeft = WARY;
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
    this.dip.target = choking ? min(this.dip.target, CHOKED_OUTPUT) : this.detector.dipTest.gain;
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
