// Feedback subtraction (section 4.3). The feedback is predicted as soon as a block has been played,
// and waits for the round trip, so the input is not delayed at all.

import { addScaled, allocate, BLOCK_BYTES, channel, energy, get, set } from '../../dsp/memory';
import { Noise } from '../../dsp/noise';
import { Meters } from '../../meters';
import {
  Lock,
  MAX_BLOCK,
  MAX_CHANNELS,
  MAX_DELAY,
  MAX_PATH_TAPS,
  MAX_STREAMS,
  Meter,
} from '../../protocol/engine';
import { Adaptation } from './adaptation';
import { Paths } from './paths';
import { Predictor } from './predictor';
import { Stream } from './stream';
import { Tracker } from './tracker';

const MUTE_SECONDS = 0.002;
/** The pilot noise starts at −66 dBFS, and grows to −40 dBFS while a delay is not found. */
const FAINTEST_PILOT = 5e-4;
const LOUDEST_PILOT = 1e-2;
const PILOT_DOUBLING_SECONDS = 0.1;

const feedback = allocate(BLOCK_BYTES);

export class Canceller {
  paths: Paths = new Paths();
  streams: StaticArray<Stream> = new StaticArray<Stream>(MAX_STREAMS);
  adapting: bool = false;
  private subtracting: bool = false;
  private tracking: bool = false;
  /** Set when the paths or the switches have changed. */
  private stale: bool = false;
  private active: bool = false;
  private tracker!: Tracker;
  private adaptations: StaticArray<Adaptation> = new StaticArray<Adaptation>(MAX_CHANNELS);
  private visited: i32 = 0;
  private predictor!: Predictor;
  private noise: Noise = new Noise();
  private pilotLevel: f64 = 0;

  constructor(
    private sampleRate: f64,
    private meters: Meters,
  ) {
    for (let s = 0; s < MAX_STREAMS; s++) this.streams[s] = new Stream();
    for (let c = 0; c < MAX_CHANNELS; c++) {
      this.adaptations[c] = new Adaptation(this.paths, this.paths.pickups[c]);
    }
    this.predictor = new Predictor(this.paths);
    this.tracker = new Tracker(this.paths, this.streams);
  }

  forgetPaths(): void {
    this.paths.forget();
    this.stale = true;
  }

  setSubtracting(on: bool): void {
    if (on != this.subtracting) this.stale = true;
    this.subtracting = on;
  }

  setTracking(on: bool): void {
    if (on != this.tracking) this.stale = true;
    this.tracking = on;
  }

  /** In place, on the sound card's input channels. */
  subtract(inputs: usize, frames: i32): void {
    if (this.stale) this.restart();
    if (!this.active) return;
    let shortest = MAX_DELAY;
    for (let s = 0; s < MAX_STREAMS; s++) {
      if (this.streams[s].lock != Lock.Off) shortest = min(shortest, this.streams[s].delay);
    }
    this.predictor.foresee(frames - shortest);
    for (let s = 0; s < MAX_STREAMS; s++) {
      if (this.streams[s].lock != Lock.Off) this.subtractFrom(s, inputs, frames);
    }
  }

  /** While a delay is sought, adds a faint noise, whose return shows the delay. */
  addPilot(outputs: usize, channels: i32, frames: i32): void {
    let searching = false;
    for (let s = 0; s < MAX_STREAMS; s++)
      if (this.streams[s].lock == Lock.Searching) searching = true;
    const growth = 1 + (Math.LN2 * frames) / (PILOT_DOUBLING_SECONDS * this.sampleRate);
    const level = min(max(this.pilotLevel * growth, FAINTEST_PILOT), LOUDEST_PILOT);
    this.pilotLevel = searching ? level : 0;
    for (let c = 0; searching && c < channels; c++) {
      const block = channel(outputs, c);
      for (let i = 0; i < frames; i++)
        set(block, i, get(block, i) + <f32>level * this.noise.gaussian());
    }
  }

  /** Takes what goes to the sound card. Call last in every block. */
  observe(outputs: usize, frames: i32): void {
    if (!this.active) return;
    const before = this.predictor.now / MAX_BLOCK;
    this.predictor.play(outputs, frames);
    if (this.predictor.now / MAX_BLOCK != before) this.finishBlock(before);
  }

  private restart(): void {
    this.stale = false;
    this.active = this.subtracting && this.paths.outputs != 0;
    this.predictor.restart();
    this.tracker.restart();
    for (let c = 0; c < MAX_CHANNELS; c++) this.adaptations[c].abandon();
    for (let s = 0; s < MAX_STREAMS; s++) {
      const stream = this.streams[s];
      const hasPaths = (this.paths.inputs & (3 << (2 * s))) != 0;
      stream.enter(
        !this.active || !hasPaths ? Lock.Off : this.tracking ? Lock.Searching : Lock.Locked,
      );
      stream.gain = stream.lock == Lock.Searching ? 0 : 1;
      this.show(s);
    }
  }

  private subtractFrom(index: i32, inputs: usize, frames: i32): void {
    const stream = this.streams[index];
    let input: f32 = 0,
      predicted: f32 = 0,
      left: f32 = 0;
    for (let c = 2 * index; c < 2 * index + 2; c++) {
      const pickup = this.paths.pickups[c];
      if (pickup.pathCount == 0) continue;
      const block = channel(inputs, c);
      pickup.captured.write(this.predictor.now, block, frames);
      if (stream.lock == Lock.Unheard) continue;
      pickup.predicted.read(this.predictor.now - stream.delay, feedback, frames);
      input += energy(block, frames);
      predicted += energy(feedback, frames);
      addScaled(block, feedback, -1, frames);
      left += energy(block, frames);
    }
    const seconds = <f64>frames / this.sampleRate;
    if (this.tracking) stream.watch(input, left, seconds);
    stream.measure(input, predicted, left, seconds);
    this.show(index);
    this.fade(stream, channel(inputs, 2 * index), channel(inputs, 2 * index + 1), frames);
  }

  private fade(stream: Stream, left: usize, right: usize, frames: i32): void {
    const muted = stream.lock == Lock.Searching;
    if (!muted && stream.gain == 1) return;
    const slope = <f32>((muted ? -1.0 : 1.0) / (MUTE_SECONDS * this.sampleRate));
    for (let i = 0; i < frames; i++) {
      stream.gain = min(max(stream.gain + slope, 0), 1);
      set(left, i, get(left, i) * stream.gain);
      set(right, i, get(right, i) * stream.gain);
    }
  }

  private show(index: i32): void {
    const stream = this.streams[index];
    this.meters.show(Meter.Delays + index, stream.lock == Lock.Off ? 0 : <f32>stream.delay);
    this.meters.show(Meter.Residuals + index, stream.residual);
    this.meters.show(Meter.Locks + index, <f32>stream.lock);
  }

  private finishBlock(block: i32): void {
    const paths = this.paths;
    const end = (block + 1) * MAX_BLOCK;
    if (this.tracking) this.tracker.advance(end, this.pilotLevel > 0);
    // Paths drift over minutes, so one pickup in every other block is ample.
    if (!this.adapting || block & 1) return;
    do this.visited = (this.visited + 1) % MAX_CHANNELS;
    while (paths.pickups[this.visited].pathCount == 0);
    const stream = this.streams[this.visited >> 1];
    if (this.predictor.age * MAX_BLOCK < stream.delay + MAX_PATH_TAPS + 4 * MAX_BLOCK) return;
    if (stream.lock == Lock.Locked) this.adaptations[this.visited].visit(end, stream.delay);
  }
}
