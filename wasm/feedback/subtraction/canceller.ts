// Feedback subtraction (section 4.3). The feedback is predicted from what has been played,
// and waits for the round trip, so the input is not delayed at all.

import { addScaled, allocate, BLOCK_BYTES, channel, energy, get, set } from '../../dsp/memory';
import { Meters } from '../../meters';
import { Lock, MAX_DELAY, MAX_STREAMS, Meter } from '../../protocol/engine';
import { notePrediction } from '../guard/prediction';
import { Adaptation } from './adaptation';
import { Curves } from './curves';
import { REACH } from './fraction';
import { Paths } from './paths';
import { Pilot } from './pilot';
import { Predictor } from './predictor';
import { Stream } from './stream';
import { Tracker } from './tracker';

const MUTE_SECONDS = 0.002;

const feedback = allocate(BLOCK_BYTES);

export class Canceller {
  paths: Paths = new Paths();
  curves: Curves = new Curves();
  streams: StaticArray<Stream> = new StaticArray<Stream>(MAX_STREAMS);
  private adapting: bool = false;
  private subtracting: bool = false;
  private tracking: bool = false;
  /** Set when the paths or the switches have changed. */
  private stale: bool = false;
  private active: bool = false;
  private tracker!: Tracker;
  private adaptation!: Adaptation;
  private predictor!: Predictor;
  private pilot!: Pilot;

  constructor(
    private sampleRate: f64,
    private meters: Meters,
  ) {
    for (let s = 0; s < MAX_STREAMS; s++) this.streams[s] = new Stream(sampleRate);
    this.pilot = new Pilot(sampleRate);
    this.predictor = new Predictor(this.paths);
    this.tracker = new Tracker(this.paths, this.predictor, this.streams);
    this.adaptation = new Adaptation(this.paths, this.predictor, this.streams, meters);
  }

  forgetPaths(): void {
    this.paths.forget();
    this.curves.straighten();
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

  setAdapting(on: bool): void {
    if (on != this.adapting) this.adaptation.restart();
    this.adapting = on;
  }

  /** In place, on the sound card's input channels. */
  subtract(inputs: usize, frames: i32): void {
    if (this.stale) this.restart();
    if (!this.active) return;
    let shortest = MAX_DELAY;
    for (let s = 0; s < MAX_STREAMS; s++) {
      const stream = this.streams[s];
      if (stream.lock == Lock.Off) continue;
      shortest = min(shortest, stream.delay - (stream.fraction.value == 0 ? 0 : REACH));
    }
    this.predictor.foresee(frames - shortest);
    for (let s = 0; s < MAX_STREAMS; s++) {
      if (this.streams[s].lock != Lock.Off) this.subtractFrom(s, inputs, frames);
    }
  }

  /** While a delay is sought. `master` is the gain that the outputs have yet to pass. */
  addPilot(outputs: usize, channels: i32, frames: i32, master: f32): void {
    for (let s = 0; s < MAX_STREAMS; s++) {
      if (this.streams[s].needsPilot) return this.pilot.add(outputs, channels, frames, master);
    }
    this.pilot.stop();
  }

  /** Takes what goes to the sound card. Call last in every block. */
  observe(outputs: usize, frames: i32): void {
    if (!this.active) return;
    this.predictor.play(this.curves.forcesOf(outputs, this.paths.outputs, frames), frames);
    if (this.tracking) this.tracker.advance(frames);
    if (this.adapting) this.adaptation.advance(frames);
  }

  private restart(): void {
    this.stale = false;
    this.active = this.subtracting && this.paths.outputs != 0;
    this.predictor.restart();
    this.tracker.restart();
    this.adaptation.restart();
    this.pilot.stop();
    for (let s = 0; s < MAX_STREAMS; s++) {
      const hasPaths = (this.paths.inputs & (3 << (2 * s))) != 0;
      this.streams[s].restart(
        !this.active || !hasPaths ? Lock.Off : this.tracking ? Lock.Searching : Lock.Locked,
      );
      this.show(s);
    }
  }

  private subtractFrom(index: i32, inputs: usize, frames: i32): void {
    const stream = this.streams[index];
    const locked = stream.lock == Lock.Locked;
    let input: f32 = 0,
      predicted: f32 = 0,
      left: f32 = 0;
    for (let c = 2 * index; c < 2 * index + 2; c++) {
      const pickup = this.paths.pickups[c];
      if (pickup.pathCount == 0) continue;
      const block = channel(inputs, c);
      pickup.captured.write(this.predictor.now, block, frames);
      if (!stream.subtracts) continue;
      stream.fraction.read(pickup.predicted, this.predictor.now - stream.delay, feedback, frames);
      input += energy(block, frames);
      predicted += energy(feedback, frames);
      if (locked) stream.gauge.takeInput(c & 1, block, frames);
      addScaled(block, feedback, -1, frames);
      if (locked) stream.gauge.takeLeft(c & 1, block, frames);
      left += energy(block, frames);
    }
    if (locked) stream.gauge.advance(frames);
    if (this.tracking) stream.watch(input, predicted, left, <f64>frames / this.sampleRate);
    notePrediction(input, predicted, left);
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
    this.meters.show(Meter.Residuals + index, stream.gauge.residual);
    this.meters.show(Meter.Masked + index, stream.gauge.masked ? 1 : 0);
    this.meters.show(Meter.Locks + index, <f32>stream.lock);
  }
}
