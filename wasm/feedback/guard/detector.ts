// Decides when live input howls. `Symptoms` make a sound suspect, and a `DipTest` then decides.

import { DipTest, Finding } from './dipTest';
import { hops, MOMENT, toDb } from './levels';
import { Hop, LONGEST_COUNT, Symptoms } from './symptoms';

/** After each innocent sound, the next test waits twice as long, unless the sound gets this much louder. */
const SHORTEST_WAIT = hops(0.5);
const LONGEST_WAIT = hops(4);
const LOUDER_DB = 6.0;
const LOUDER_FOR = hops(0.24);
/** Speech and music can follow two dips by chance, but hardly on one pitch. */
const DIPS_FOR_ONE_TONE = 2;
const DIPS_OTHERWISE = 3;
const SAME_TONE_HZ = 10.0;
/** The share of clipped samples in an overdriven converter. A full-scale sine has less. */
const OVERDRIVEN: f32 = 0.3;
/** Guesses at what such a converter takes off, and an overloaded voice. */
const OVERDRIVE_DB = 18.0;
const OVERLOAD_DB = 12.0;

function excessIn(hop: Hop): f64 {
  const converter = hop.clipped > OVERDRIVEN ? OVERDRIVE_DB : 0;
  return converter + (hop.overloaded ? OVERLOAD_DB : 0) - toDb(hop.limiterGain);
}

export class Detector {
  dipTest: DipTest;
  /** In dB: the most that limiter, voices and converters took off in the test, and so the loop's least excess gain. */
  excess: f64 = 0;
  private oneTone: bool = false;
  private testedTone: f64 = 0;
  private testedLevel: f64 = Infinity;
  private waitLeft: i32 = 0;
  private nextWait: i32 = SHORTEST_WAIT;

  constructor(private symptoms: Symptoms) {
    this.dipTest = new DipTest(symptoms.input);
  }

  /** While no live input passes, nothing can howl. */
  rest(): void {
    this.symptoms.rest();
    this.waitLeft = 0;
    this.nextWait = SHORTEST_WAIT;
    this.dipTest.running = false;
  }

  /** Call once a hop, after `Symptoms.follow`. Returns whether it has found a howl. */
  judge(hop: Hop): bool {
    const symptoms = this.symptoms;
    if (this.dipTest.running) {
      this.excess = max(this.excess, excessIn(hop));
      return this.hear();
    }

    this.waitLeft = max(this.waitLeft - 1, -LONGEST_COUNT);
    if (this.waitLeft < -LONGEST_WAIT) this.nextWait = SHORTEST_WAIT;
    const louder = symptoms.input.mean(LOUDER_FOR) > this.testedLevel + LOUDER_DB;
    if ((this.waitLeft <= 0 || louder) && symptoms.isSuspect()) {
      this.excess = excessIn(hop);
      this.oneTone = true;
      this.testedTone = symptoms.spectra.frequencies[0];
      this.testedLevel = symptoms.input.mean(MOMENT);
      this.dipTest.start(symptoms.atFullScale, this.excess);
    }
    return false;
  }

  private hear(): bool {
    const finding = this.dipTest.proceed();
    if (finding == Finding.Innocent) {
      this.waitLeft = this.nextWait;
      this.nextWait = min(2 * this.nextWait, LONGEST_WAIT);
    }
    if (finding != Finding.Followed) return false;
    const tone = this.symptoms.spectra.frequencies[0];
    if (!this.symptoms.isTonal || abs(tone - this.testedTone) > SAME_TONE_HZ) this.oneTone = false;
    return this.dipTest.followed >= (this.oneTone ? DIPS_FOR_ONE_TONE : DIPS_OTHERWISE);
  }
}
