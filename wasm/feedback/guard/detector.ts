// Decides when live input howls. A sound is suspect if it grows exponentially, or if it holds the
// limiter or the converter at full scale and does not fade. A `DipTest` then decides.

import { DipTest, Finding } from './dipTest';
import { hops, Levels, MOMENT, toDb } from './levels';
import { Tones } from './tones';

/** A sound with this share of its power in tones is suspect sooner. A frequency-shifted howl is noisy. */
const TONAL: f32 = 0.5;
const TONE_AT_FULL_SCALE = hops(0.24);
const NOISE_AT_FULL_SCALE = hops(0.6);
/** Taps and syllables move the level by more than this. */
const STEADY_DB = 6.0;
/** A fall of 1 dB a second is a plate that rings out. */
const FADING_DB = 0.12;
/** Growth is looked for in windows from this length up to a second, over this many steps. */
const SHORTEST_WINDOW = hops(0.1);
const RISES = 4;
/** A loud output is put down to strikes for this long, and longer if it fades between them. */
const MALLET_EXCUSE = hops(2);
const RINGING_DB_PER_HOP = -0.04;
/** After each innocent sound, the next test waits twice as long. */
const SHORTEST_WAIT = hops(0.5);
const LONGEST_WAIT = hops(4);
/** Counts of hops stop here, or they would wrap round after months. */
const LONGEST_COUNT = 1 << 30;
/** Speech and music can follow two dips by chance, but hardly on one pitch. */
const DIPS_FOR_ONE_TONE = 2;
const DIPS_OTHERWISE = 3;
const SAME_TONE_HZ = 10.0;
/** The share of clipped samples in an overdriven converter. A full-scale sine has less. */
const OVERDRIVEN: f32 = 0.3;
/** A guess at what such a converter takes off. */
const OVERDRIVE_DB = 12.0;
const SPECTRUM_INTERVAL = hops(0.04);

export class Detector {
  input: Levels;
  /** The resonators' output, before the limiter. */
  output: Levels = new Levels();
  tones: Tones;
  dipTest: DipTest;
  /** In dB: what limiter and converter took off when the test began, and so the loop's least excess gain. */
  excess: f64 = 0;
  /** Hops of live input with no mallet, and hops at full scale. */
  private undisturbed: i32 = 0;
  private saturated: i32 = 0;
  /** The mean change of the output in one hop, away from strikes. */
  private drift: f64 = 0;
  private sinceStrike: i32 = 0;
  private oneTone: bool = false;
  private waitLeft: i32 = 0;
  private nextWait: i32 = SHORTEST_WAIT;
  private testedLevel: f64 = Infinity;

  constructor(sampleRate: f64) {
    const input = new Levels();
    this.input = input;
    this.tones = new Tones(sampleRate);
    this.dipTest = new DipTest(input);
  }

  /** While no live input passes, nothing can howl. */
  rest(): void {
    this.undisturbed = this.saturated = this.waitLeft = 0;
    this.nextWait = SHORTEST_WAIT;
    this.dipTest.running = false;
  }

  /** Call once a hop, with its share of clipped samples. Returns whether it has found a howl. */
  judge(limiterGain: f32, clipped: f32, struck: bool): bool {
    this.saturated = limiterGain < 0.99 || clipped > 0 ? min(this.saturated + 1, LONGEST_COUNT) : 0;
    this.undisturbed = this.malletsExplain(struck) ? 0 : this.undisturbed + 1;
    if (this.undisturbed > LONGEST_COUNT) this.undisturbed -= SPECTRUM_INTERVAL;
    if (this.dipTest.running) return this.hear();

    this.waitLeft = max(this.waitLeft - 1, -LONGEST_COUNT);
    if (this.waitLeft < -LONGEST_WAIT) this.nextWait = SHORTEST_WAIT;
    const louder = this.input.mean(TONE_AT_FULL_SCALE) > this.testedLevel + STEADY_DB;
    if (this.waitLeft > 0 && !louder) return false;
    if (this.undisturbed % SPECTRUM_INTERVAL == 0 && this.isSuspect()) {
      const overdriven = clipped > OVERDRIVEN;
      this.excess = -toDb(limiterGain) + (overdriven ? OVERDRIVE_DB : 0);
      this.oneTone = true;
      this.testedLevel = this.input.mean(MOMENT);
      this.dipTest.start(overdriven);
    }
    return false;
  }

  private malletsExplain(struck: bool): bool {
    this.sinceStrike = struck ? 0 : min(this.sinceStrike + 1, MALLET_EXCUSE);
    // A pen or probe that stays in contact must not disable the guard for good.
    const change = this.sinceStrike > 1 ? this.output.mean(1) - this.output.mean(1, 1) : 0;
    if (this.saturated > 0) this.drift += (change - this.drift) / hops(1);
    return struck && (this.saturated < MALLET_EXCUSE || this.drift < RINGING_DB_PER_HOP);
  }

  private hear(): bool {
    const finding = this.dipTest.proceed();
    if (finding == Finding.Innocent) {
      this.waitLeft = this.nextWait;
      this.nextWait = min(2 * this.nextWait, LONGEST_WAIT);
    }
    if (finding != Finding.Followed) return false;
    const suspect = this.tones.frequencies[0];
    const tonal = this.tones.find() >= TONAL;
    if (!tonal || abs(this.tones.frequencies[0] - suspect) > SAME_TONE_HZ) this.oneTone = false;
    return this.dipTest.followed >= (this.oneTone ? DIPS_FOR_ONE_TONE : DIPS_OTHERWISE);
  }

  private isSuspect(): bool {
    const held = min(this.saturated, this.undisturbed);
    const stuck = held >= TONE_AT_FULL_SCALE && this.isSteady();
    if (!stuck && !this.isGrowing()) return false;
    return this.tones.find() >= TONAL || (stuck && held >= NOISE_AT_FULL_SCALE);
  }

  private isSteady(): bool {
    const half = TONE_AT_FULL_SCALE / 2;
    const fall = this.output.mean(half, half) - this.output.mean(half);
    return fall < FADING_DB && this.input.range(TONE_AT_FULL_SCALE) < STEADY_DB;
  }

  private isGrowing(): bool {
    for (let window = SHORTEST_WINDOW; window <= hops(1); window *= 3) {
      if (this.undisturbed < window * (RISES + 1)) return false;
      if (this.input.grows(window, RISES) && this.output.grows(window, RISES)) return true;
    }
    return false;
  }
}
