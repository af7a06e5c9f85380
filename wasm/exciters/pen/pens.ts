// The textures at a pen's tip drive the plate and the pen's own tube (Müller-Tomfelde and Münch 2001).

import { lagShare } from '../../dsp/glide';
import { addScaled, allocate, BLOCK_BYTES, bounded, channel, get, peak } from '../../dsp/memory';
import { set, tamed } from '../../dsp/memory';
import { Noise } from '../../dsp/noise';
import { MAX_CHANNELS, PROBE_SOURCE } from '../../protocol/engine';
import { Stroke } from '../../protocol/pen';
import { Meso, Micro } from './textures';
import { Tube } from './tube';

/** Level and pulse rate follow the reports with this time constant, which hides their steps. */
const FOLLOW_SECONDS = 0.006;
/** The textures have an RMS level near 1. Nothing far above that gets out. */
const HIGHEST_PEAK: f32 = 9;
const FADED: f32 = 1e-5;
/** Longer than any round trip in the tube. */
const QUIET_FRAMES = 2048;

export class Pen {
  private stroke: usize;
  private noise: Noise;
  private chance: Noise;
  private micro: Micro;
  private meso: Meso;
  private tube: Tube = new Tube();
  private follow: f32;
  private holdLeft: i32 = 0;
  private level: f32 = 0;
  private rate: f32 = 0;
  private tapFrames: i32 = 1;
  private tapLeft: i32 = 0;
  private tapOnPlate: f32 = 0;
  private tapInTube: f32 = 0;
  private quietFor: i32 = QUIET_FRAMES;

  constructor(sampleRate: f64) {
    const stroke = allocate(Stroke.Count * 4);
    const noise = new Noise();
    const chance = new Noise();
    this.stroke = stroke;
    this.noise = noise;
    this.chance = chance;
    this.micro = new Micro(noise, sampleRate);
    this.meso = new Meso(noise, chance, stroke);
    this.follow = <f32>lagShare(FOLLOW_SECONDS, sampleRate);
  }

  /** Whether the tip exerts a force. The tube rings on a little longer. */
  get driving(): bool {
    const moving = this.holdLeft > 0 && get(this.stroke, Stroke.Level) > 0;
    return moving || this.level > 0 || this.tapLeft > 0;
  }

  get audible(): bool {
    return this.driving || this.quietFor < QUIET_FRAMES;
  }

  land(seed: u32): void {
    this.noise.seed(2 * seed + 1);
    this.chance.seed(~seed * 0x85ebca6b);
    this.micro.reset();
    this.meso.reset();
    this.level = 0;
    this.rate = 0;
  }

  move(words: usize): void {
    memory.copy(this.stroke, words, Stroke.Count * 4);
    const hold = <i32>bounded(get(words, Stroke.Hold), 0, 1e5);
    if (hold > 0) this.holdLeft = hold;
    this.micro.tune(words);
    this.tube.tune(get(words, Stroke.TubeDelay), get(words, Stroke.Reflection));
  }

  /** A Hann-shaped force, for the pen coming down or meeting a border. */
  tap(frames: f32, impulse: f32, tubePeak: f32): void {
    this.tapFrames = <i32>bounded(frames, 2, 1e3);
    this.tapLeft = this.tapFrames;
    this.tapOnPlate = (2 * bounded(impulse, 0, 100)) / <f32>this.tapFrames;
    this.tapInTube = bounded(tubePeak, 0, 0.5);
  }

  lift(): void {
    this.holdLeft = 0;
  }

  /** Fills a block with the force on the plate, and one with the tube's sound. */
  render(force: usize, sound: usize, frames: i32): void {
    const stroke = this.stroke;
    const level = bounded(get(stroke, Stroke.Level), 0, 16);
    const rate = bounded(get(stroke, Stroke.PulseRate), 0, 0.25);
    // These two do not glide: the plate's gain must change together with the plate.
    const plateGain = bounded(get(stroke, Stroke.PlateGain), 0, 100);
    const tubeGain = bounded(get(stroke, Stroke.TubeGain), 0, 0.1);
    for (let i = 0; i < frames; i++) {
      const moving = this.holdLeft > 0;
      if (moving) this.holdLeft--;
      const target = moving ? level : 0;
      this.level += (target - this.level) * this.follow;
      if (target == 0 && this.level < FADED) this.level = 0;
      this.rate = tamed(this.rate + ((moving ? rate : 0) - this.rate) * this.follow, 1);

      let texture: f32 = 0;
      if (this.level > 0) {
        texture = this.level * tamed(this.micro.next() + this.meso.next(this.rate), HIGHEST_PEAK);
      }
      let tap: f32 = 0;
      if (this.tapLeft > 0) {
        tap = 0.5 - 0.5 * Mathf.cos((2 * Mathf.PI * <f32>this.tapLeft) / <f32>this.tapFrames);
        this.tapLeft--;
      }
      set(force, i, plateGain * texture + this.tapOnPlate * tap);
      set(sound, i, this.tube.next(tubeGain * texture + this.tapInTube * tap));
    }
    this.quietFor = peak(sound, frames) > 0 ? 0 : min(this.quietFor + frames, QUIET_FRAMES);
  }
}

const ROW_BYTES = MAX_CHANNELS * 4;

/** A pen for each source before the probe's. */
export class Pens {
  all: StaticArray<Pen> = new StaticArray<Pen>(PROBE_SOURCE);
  private sound: usize = allocate(BLOCK_BYTES);
  /** Where each pen last was, so that its tube rings out after it has left the table. */
  private shares: usize = allocate(PROBE_SOURCE * ROW_BYTES);

  constructor(sampleRate: f64) {
    for (let i = 0; i < PROBE_SOURCE; i++) this.all[i] = new Pen(sampleRate);
  }

  /**
   * Fills a block of `forces` for each source that sounds, and returns a bit for each. `laneShares`
   * has a row of MAX_CHANNELS for each source.
   */
  render(forces: usize, laneShares: usize, mix: usize, lanes: i32, frames: i32): i32 {
    let driving = 0;
    for (let i = 0; i < PROBE_SOURCE; i++) {
      const pen = this.all[i];
      if (!pen.audible) continue;
      if (pen.driving) driving |= 1 << i;
      const placed = laneShares + i * ROW_BYTES;
      const shares = this.shares + i * ROW_BYTES;
      if (peak(placed, MAX_CHANNELS) > 0) memory.copy(shares, placed, ROW_BYTES);
      pen.render(channel(forces, i), this.sound, frames);
      for (let lane = 0; lane < lanes; lane++) {
        addScaled(channel(mix, lane), this.sound, get(shares, lane), frames);
      }
    }
    return driving;
  }
}
