import { bounded, get } from '../../dsp/memory';
import { Noise } from '../../dsp/noise';
import { PULSE_DAMPING, Stroke } from '../../protocol/pen';
import { Filter } from './filter';

/** Meso texture: a smoothed pulse of noise for each asperity that the tip meets (figure 3). */
export class Meso {
  private filter: Filter = new Filter(<f32>PULSE_DAMPING);
  /** The way to the next asperity, in mean spacings. */
  private ahead: f64 = 0;
  private framesLeft: f32 = 0;
  private height: f32 = 0;
  private envelope: f32 = 0;
  private smoothing: f32 = 1;

  /** `chance` is drawn from only at asperities, so they lie where they do at any speed. */
  constructor(
    private noise: Noise,
    private chance: Noise,
    private stroke: usize,
  ) {}

  reset(): void {
    this.filter.reset();
    this.ahead = 0.5;
    this.framesLeft = 0;
    this.envelope = 0;
  }

  /** `rate` is in asperities per frame. */
  next(rate: f32): f32 {
    this.ahead -= rate;
    if (this.ahead <= 0) this.collide();
    const pulse = this.framesLeft > 0 ? this.height : 0;
    this.framesLeft = max(this.framesLeft - 1, 0);
    const gap = pulse - this.envelope;
    this.envelope = abs(gap) > 1e-9 ? this.envelope + gap * this.smoothing : pulse;
    // The band comes after the pulse, or short pulses would splash outside it.
    this.filter.step(this.envelope * this.noise.gaussian());
    return this.filter.band;
  }

  private collide(): void {
    const stroke = this.stroke;
    this.ahead += this.varied(Stroke.RateSpread);
    this.framesLeft = bounded(get(stroke, Stroke.PulseWidth), 1, 1e4);
    this.framesLeft *= this.varied(Stroke.WidthSpread);
    this.height = bounded(get(stroke, Stroke.PulseGain), 0, 1e3);
    this.height *= this.varied(Stroke.AmplitudeSpread);
    this.smoothing = 1 - Mathf.exp(-1 / bounded(get(stroke, Stroke.PulseSmoothing), 0.1, 1e4));
    const octaves = bounded(get(stroke, Stroke.CentreSpread), 0, 2) * this.gaussian();
    this.filter.tune(get(stroke, Stroke.PulseCentre) * Mathf.pow(2, octaves));
  }

  /** A factor around 1. Both tails are cut alike, so that it is positive and keeps its mean. */
  private varied(spread: Stroke): f32 {
    return 1 + bounded(bounded(get(this.stroke, spread), 0, 1) * this.gaussian(), -0.95, 0.95);
  }

  /** Box and Muller's transform. */
  private gaussian(): f32 {
    const radius = Mathf.sqrt(-2 * Mathf.log(max(abs(this.chance.uniform()), 1e-4)));
    return radius * Mathf.cos(Mathf.PI * this.chance.uniform());
  }
}
