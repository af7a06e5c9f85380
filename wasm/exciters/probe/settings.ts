import { bounded, get } from '../../dsp/memory';
import { MAX_OFFSET, ProbeSetting } from '../../protocol/probe';

function word(words: usize, setting: ProbeSetting, low: f32, high: f32): f64 {
  return bounded(get(words, setting), low, high);
}

/** The scene's `probe`, in SI units. The bounds only keep the arithmetic finite. */
export class Settings {
  wall: f64 = 1;
  stiffness: f64 = 0;
  damping: f64 = 0;
  impulse: f64 = 0;
  springLimit: f64 = 0;
  friction: f64 = 0;
  stickLength: f64 = 1;
  slipDrop: f64 = 0;
  ribHeight: f64 = 0;
  ribSpacing: f64 = 1;
  /** The width of a groove's floor, in radians of half a rib. */
  ribRounding: f64 = 1;
  roughness: f64 = 0;
  grain: f64 = 1;
  seed: u32 = 0;
  /** β, for one frame. */
  decay: f64 = 1;
  jitter: f64 = 0;
  /** In frames. */
  offset: i32 = 0;

  load(words: usize, sampleRate: f64): void {
    this.wall = word(words, ProbeSetting.Wall, -1, 1);
    this.stiffness = word(words, ProbeSetting.Stiffness, 0, 1e6);
    this.damping = word(words, ProbeSetting.Damping, 0, 1e3);
    this.impulse = word(words, ProbeSetting.Impulse, 0, 1e3);
    this.springLimit = word(words, ProbeSetting.SpringLimit, 0, 100);
    this.friction = word(words, ProbeSetting.Friction, 0, 10);
    this.stickLength = word(words, ProbeSetting.StickLength, 1e-6, 1);
    this.slipDrop = word(words, ProbeSetting.SlipDrop, 0, 1);
    this.ribHeight = word(words, ProbeSetting.RibHeight, 0, 1);
    this.ribSpacing = word(words, ProbeSetting.RibSpacing, 1e-6, 1);
    this.ribRounding = Math.pow(10, 1 - 4 * word(words, ProbeSetting.RibSharpness, 0, 1));
    this.roughness = word(words, ProbeSetting.Roughness, 0, 10);
    this.grain = word(words, ProbeSetting.Grain, 1e-6, 1);
    this.seed = <u32>word(words, ProbeSetting.Seed, 0, 1e7);
    this.decay = Math.pow(word(words, ProbeSetting.Decay, 0, 1), 1000 / sampleRate);
    this.jitter = word(words, ProbeSetting.Jitter, 0, 1);
    const offset = word(words, ProbeSetting.Offset, <f32>-MAX_OFFSET, <f32>MAX_OFFSET);
    this.offset = <i32>Math.round(offset * sampleRate);
  }
}
