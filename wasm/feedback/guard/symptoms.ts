// What makes a sound suspect, found without touching it. A howl's input is the output coming back, so
// both have one spectrum. A plate that rings out comes back too, but a howl does not fade.

import { hops, Levels, MOMENT } from './levels';
import { Spectra } from './spectra';

/** Times at full scale, for a sound that runs away, one that only stays, and one less like feedback. */
const RUNAWAY = hops(0.1);
const STUCK = hops(0.24);
const DOUBTFUL = hops(0.6);
/** As `Spectra.likeness` and `bandwidth`. Taps and scratches are less alike, or wider. */
const ALIKE: f32 = 0.68;
const SOMEWHAT_ALIKE: f32 = 0.55;
const NARROW_HZ = 700.0;
/** A sound with this share of its power in tones is tonal. A frequency-shifted howl is not. */
const TONAL: f32 = 0.5;
const SPECTRUM_INTERVAL = hops(0.03);
/** A new tap raises the input by this much at once, and shows in the spectra only after this time. */
const TAP_DB = 10.0;
const SPECTRUM_LAG = hops(0.07);
/** Taps and syllables move the level by more than this. */
const STEADY_DB = 6.0;
/** A fall of 1 dB a second is a plate that rings out. */
const FADING_DB = 0.12;
/** A sound that runs away overloads a voice or a converter in this share of its hops, */
const PINNED = 0.8;
/** or stays this close to its highest level, or rises by this much from moment to moment. */
const UNDIMINISHED_DB = 2.0;
const RISING_DB = 0.3;
/** Beats take a ringing plate out of the limiter and back. Within this time, it is the same sound. */
const SAME_SOUND = hops(0.4);
/** Growth is looked for in windows from this length up to a second, over this many steps. */
const SHORTEST_WINDOW = hops(0.1);
const RISES = 4;
/** The least rise in each of three windows, in a sound that swells. */
const SWELL_DB = 2.0;
/** A loud output is put down to strikes for this long, and longer if it fades between them. */
const MALLET_EXCUSE = hops(2);
const RINGING_DB_PER_HOP = -0.04;
/** Counts of hops stop here, or they would wrap round after months. */
export const LONGEST_COUNT = 1 << 30;

const countOn = (count: i32): i32 => min(count + 1, LONGEST_COUNT);

/** What has happened in a hop. */
export class Hop {
  limiterGain: f32 = 1;
  /** The share of clipped samples, in the converter that has the most. */
  clipped: f32 = 0;
  overloaded: bool = false;
  /** Whether the input was like the predicted feedback, but far louder. */
  overPrediction: bool = false;
  struck: bool = false;
}

export class Symptoms {
  input: Levels = new Levels();
  /** The resonators' output, before the limiter. */
  output: Levels = new Levels();
  spectra: Spectra;
  /** Hops in a row: at full scale; of live input with no mallet; over the prediction. */
  private saturated: i32 = 0;
  private undisturbed: i32 = 0;
  private overPrediction: i32 = 0;
  private sinceFull: i32 = SAME_SOUND;
  private sinceStrike: i32 = MALLET_EXCUSE;
  private sinceSpectrum: i32 = 0;
  /** A bit for each of the last hops that had an overload or a clipped sample, the newest lowest. */
  private pinned: u32 = 0;
  /** The mean change of the output in one hop, away from strikes. */
  private drift: f64 = 0;
  private growing: bool = false;
  /** Of the sound at full scale: its highest levels up to the last moment, and whether the app played. */
  private loudestInput: f64 = -Infinity;
  private loudestOutput: f64 = -Infinity;
  private byMallet: bool = false;

  constructor(sampleRate: f64) {
    this.spectra = new Spectra(sampleRate);
  }

  get atFullScale(): bool {
    return this.saturated > 0;
  }

  get isTonal(): bool {
    return this.spectra.tonality >= TONAL;
  }

  rest(): void {
    this.undisturbed = this.saturated = 0;
    this.spectra.forget();
  }

  /** Call once a hop. `watchful` keeps the spectra fresh even while nothing is suspect. */
  follow(hop: Hop, watchful: bool): void {
    const full = hop.limiterGain < 0.99 || hop.clipped > 0;
    this.saturated = full ? countOn(this.saturated) : 0;
    this.sinceFull = full ? 0 : countOn(this.sinceFull);
    this.undisturbed = this.malletsExplain(hop.struck) ? 0 : countOn(this.undisturbed);
    this.overPrediction = hop.overPrediction ? countOn(this.overPrediction) : 0;
    this.pinned = (this.pinned << 1) | (hop.overloaded || hop.clipped > 0 ? 1 : 0);
    if (this.sinceFull >= SAME_SOUND) {
      this.byMallet = false;
      this.loudestInput = this.loudestOutput = -Infinity;
    } else {
      this.loudestInput = max(this.loudestInput, this.input.mean(MOMENT, MOMENT));
      this.loudestOutput = max(this.loudestOutput, this.output.mean(MOMENT, MOMENT));
    }
    if (this.sinceStrike <= MOMENT) this.byMallet = true;
    this.growing = this.isGrowing();

    this.sinceSpectrum = countOn(this.sinceSpectrum);
    if ((watchful || full || this.growing) && this.sinceSpectrum >= SPECTRUM_INTERVAL) {
      this.sinceSpectrum = 0;
      this.spectra.request();
    } else if (this.sinceSpectrum > 2 * SPECTRUM_INTERVAL) this.spectra.forget();
  }

  isSuspect(): bool {
    const held = min(this.saturated, this.undisturbed);
    if (held >= RUNAWAY && this.runsAway()) return true;
    if (!this.soundsLikeFeedback(SOMEWHAT_ALIKE)) return false;
    if (this.growing && this.isTonal) return true;
    return held >= (this.soundsLikeFeedback(ALIKE) ? STUCK : DOUBTFUL) && this.isSteady();
  }

  /** Whether the output is coming back louder and louder, however soft it still is. */
  isSwelling(): bool {
    if (!this.soundsLikeFeedback(ALIKE)) return false;
    for (let window = 2; window <= hops(0.4) && 4 * window <= this.undisturbed; window *= 2) {
      if (this.input.rises(window, 3, SWELL_DB) && this.output.rises(window, 3, SWELL_DB))
        return true;
    }
    return false;
  }

  private malletsExplain(struck: bool): bool {
    this.sinceStrike = struck ? 0 : countOn(this.sinceStrike);
    // A pen or probe that stays in contact must not disable the guard for good.
    const change = this.sinceStrike > 1 ? this.output.mean(1) - this.output.mean(1, 1) : 0;
    if (this.saturated > 0) this.drift += (change - this.drift) / hops(1);
    return struck && (this.saturated < MALLET_EXCUSE || this.drift < RINGING_DB_PER_HOP);
  }

  private soundsLikeFeedback(likeness: f32): bool {
    return this.spectra.likeness > likeness && this.spectra.bandwidth < NARROW_HZ;
  }

  private runsAway(): bool {
    const input = this.input;
    const output = this.output.mean(MOMENT);
    // A louder amplifier need not make a loop unstable, so the plate must also keep its level.
    if (this.overPrediction >= MOMENT && output > this.loudestOutput - UNDIMINISHED_DB) return true;
    if (!this.soundsLikeFeedback(ALIKE)) return false;
    if (input.fall(RUNAWAY) > STEADY_DB || input.leap(SPECTRUM_LAG) > TAP_DB) return false;
    if (popcnt(this.pinned & ((1 << RUNAWAY) - 1)) >= <u32>(PINNED * RUNAWAY)) return true;
    // What comes back of a tap is softer than the tap. A mallet is not heard at the input at all.
    if (!this.byMallet && input.mean(MOMENT) > this.loudestInput - UNDIMINISHED_DB) return true;
    return output > this.loudestOutput && this.output.rises(MOMENT, 2, RISING_DB);
  }

  private isSteady(): bool {
    const half = STUCK / 2;
    const fall = this.output.mean(half, half) - this.output.mean(half);
    return fall < FADING_DB && this.input.range(STUCK) < STEADY_DB;
  }

  private isGrowing(): bool {
    for (let window = SHORTEST_WINDOW; window <= hops(1); window *= 3) {
      if (this.undisturbed < window * (RISES + 1)) return false;
      if (this.input.grows(window, RISES) && this.output.grows(window, RISES)) return true;
    }
    return false;
  }
}
