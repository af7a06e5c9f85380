// A probe against a wall. One force, computed for every frame, goes to the hand and to the resonators.

import { Biquad } from '../../dsp/biquad';
import { LOOKAHEAD_SECONDS } from '../../dsp/limiter';
import { allocate, get, peak, set, tamed } from '../../dsp/memory';
import { Meters } from '../../meters';
import { MAX_BLOCK, Meter } from '../../protocol/engine';
import { COUNT_WRAP, MAX_OFFSET, ProbeMeter, ROWS_WRITTEN, Trace } from '../../protocol/probe';
import { TRACE_RATE, TRACE_ROWS } from '../../protocol/probe';
import { Path } from './path';
import { Settings } from './settings';
import { Wall } from './wall';

/** A steady force is silent, but would click whenever its place on the plate changes. */
const HIGH_PASS_HZ = 30;

/** A delay of whole frames. */
class Delay {
  private line: usize;
  private position: i32 = 0;

  constructor(private length: i32) {
    this.line = allocate(length * 4);
  }

  /** Takes one frame, and gives the one from `frames` before. */
  pass(value: f64, frames: i32): f32 {
    const position = this.position;
    set(this.line, position, <f32>value);
    this.position = position + 1 < this.length ? position + 1 : 0;
    return get(this.line, position - frames + (position < frames ? this.length : 0));
  }
}

export class Probe {
  private settings: Settings;
  private path: Path;
  private wall: Wall;
  private active: bool = false;
  private normal: Delay;
  private tangential: Delay;
  private audio: Delay;
  private highPass: Biquad = new Biquad();
  /** The limiter's look-ahead in frames. The force waits for the sound as long. */
  soundDelay: i32;
  private longestDelay: i32;
  private offset: i32 = 0;
  /** The frames until the delays hold nothing but zeros. */
  private tail: i32 = 0;
  private rowFrames: i32;
  private untilRow: i32 = 0;
  private readings: usize;

  constructor(
    private sampleRate: f64,
    meters: Meters,
  ) {
    const soundDelay = <i32>(LOOKAHEAD_SECONDS * sampleRate);
    const length = max(soundDelay, MAX_BLOCK) + <i32>(MAX_OFFSET * sampleRate) + 2;
    this.soundDelay = soundDelay;
    this.longestDelay = length;
    this.normal = new Delay(length);
    this.tangential = new Delay(length);
    this.audio = new Delay(length);
    this.path = new Path(sampleRate);
    this.rowFrames = <i32>Math.round(sampleRate / TRACE_RATE);
    this.readings = meters.values + Meter.Probe * 4;
    const settings = new Settings();
    this.settings = settings;
    this.wall = new Wall(sampleRate, settings);
    this.highPass.highPass(HIGH_PASS_HZ / sampleRate);
  }

  /** Takes a word for each `ProbeSetting`. */
  configure(words: usize): void {
    this.settings.load(words, this.sampleRate);
  }

  start(x: f32, y: f32): void {
    this.active = true;
    this.path.start(tamed(x, 1), tamed(y, 1));
    this.wall.disarm();
  }

  move(x: f32, y: f32, seconds: f32): void {
    if (!this.active) return;
    this.path.report(tamed(x, 1), tamed(y, 1), abs(tamed(seconds, 1)), this.settings.jitter);
  }

  stop(): void {
    this.active = false;
  }

  /** Fills `force` with the audio force in newtons. Returns whether that is anything but silence. */
  render(force: usize, frames: i32): bool {
    if (!this.active && this.tail == 0) return false;
    for (let i = 0; i < frames; i++) {
      this.feel();
      this.followOffset(i);
      set(force, i, this.send());
    }
    this.highPass.process(force, frames);
    return peak(force, frames) > 1e-7;
  }

  private feel(): void {
    const path = this.path;
    const wall = this.wall;
    const x = path.x.position;
    const y = path.y.position;
    path.step();
    if (!this.active) wall.leave();
    else wall.touch(path.x.position, path.y.position, path.x.position - x, path.y.position - y);
    if (isNaN(wall.hitSpeed)) return;
    set(this.readings, ProbeMeter.HitSpeed, <f32>wall.hitSpeed);
    this.count(ProbeMeter.Hits);
  }

  /** While the delays hold a force, a jump in the offset would play it twice or cut it off. */
  private followOffset(frame: i32): void {
    const wanted = this.settings.offset;
    if (this.tail == 0) this.offset = wanted;
    else if (frame % 2 == 0 && this.offset != wanted) this.offset += wanted > this.offset ? 1 : -1;
    if (this.wall.normal != 0 || this.wall.tangential != 0 || this.wall.audio != 0)
      this.tail = this.longestDelay;
    else if (this.tail > 0) this.tail--;
  }

  /** Shows the force for the hand, and returns the one for the resonators. */
  private send(): f32 {
    const forceDelay = this.soundDelay + max(-this.offset, 0);
    const normal = this.normal.pass(this.wall.normal, forceDelay);
    const tangential = this.tangential.pass(this.wall.tangential, forceDelay);
    const audio = this.audio.pass(this.wall.audio, max(this.offset, 0));
    const readings = this.readings;
    set(readings, ProbeMeter.ForceX, 0 - normal);
    set(readings, ProbeMeter.ForceY, tangential);
    if (--this.untilRow <= 0) {
      this.untilRow = this.rowFrames;
      const row = ProbeMeter.Trace + (<i32>get(readings, ROWS_WRITTEN) % TRACE_ROWS) * Trace.Count;
      set(readings, row + Trace.Normal, normal);
      set(readings, row + Trace.Tangential, tangential);
      set(readings, row + Trace.Audio, audio);
      this.count(ROWS_WRITTEN);
    }
    return audio;
  }

  private count(meter: i32): void {
    set(this.readings, meter, <f32>((<i32>get(this.readings, meter) + 1) % COUNT_WRAP));
  }
}
