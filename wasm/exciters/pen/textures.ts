import { allocate, bounded, clear, get, set } from '../../dsp/memory';
import { Noise } from '../../dsp/noise';
import { HIGHEST_TUNING, PULSE_DAMPING, SLOPE_LOWEST, SLOPE_SECTIONS } from '../../protocol/pen';
import { SLOPE_SPACING, Stroke } from '../../protocol/pen';

/** Prewarped for the bilinear transform. `frequency` is in cycles per frame. */
function warped(frequency: f32): f32 {
  return Mathf.tan(Mathf.PI * bounded(frequency, 1e-4, <f32>HIGHEST_TUNING));
}

/** A state-variable filter, which stays calm when it is retuned from one frame to the next. */
class Filter {
  low: f32 = 0;
  band: f32 = 0;
  high: f32 = 0;
  private g: f32 = 0;
  private norm: f32 = 1;
  private s1: f32 = 0;
  private s2: f32 = 0;

  constructor(private damping: f32) {}

  tune(frequency: f32): void {
    this.g = warped(frequency);
    this.norm = 1 / (1 + this.g * (this.g + this.damping));
  }

  reset(): void {
    this.s1 = 0;
    this.s2 = 0;
  }

  step(x: f32): void {
    const g = this.g;
    this.high = (x - (this.damping + g) * this.s1 - this.s2) * this.norm;
    this.band = g * this.high + this.s1;
    this.low = g * this.band + this.s2;
    this.s1 = g * this.high + this.band;
    this.s2 = g * this.band + this.low;
    if (abs(this.s1) + abs(this.s2) < 1e-15) this.reset();
  }
}

/** Micro texture: Gaussian noise in a band, with a spectral slope (section 3.2). */
export class Micro {
  private lowEdge: Filter = new Filter(Mathf.SQRT2);
  private highEdge: Filter = new Filter(Mathf.SQRT2);
  private shares: usize = allocate(SLOPE_SECTIONS * 4);
  private states: usize = allocate(SLOPE_SECTIONS * 4);
  private gain: f32 = 0;
  private shelf: f32 = 0;

  constructor(
    private noise: Noise,
    sampleRate: f64,
  ) {
    for (let i = 0; i < SLOPE_SECTIONS; i++) {
      const g = warped(<f32>((SLOPE_LOWEST * Math.pow(SLOPE_SPACING, i)) / sampleRate));
      set(this.shares, i, g / (1 + g));
    }
  }

  tune(stroke: usize): void {
    const gain = bounded(get(stroke, Stroke.MicroGain), 0, 1e5);
    // What the filters hold of a very different surface would come out as a thump.
    if (gain > this.gain * 2 || gain * 2 < this.gain) this.reset();
    this.gain = gain;
    this.shelf = bounded(get(stroke, Stroke.SlopeRatio), 0.2, 5) - 1;
    this.lowEdge.tune(get(stroke, Stroke.LowEdge));
    this.highEdge.tune(get(stroke, Stroke.HighEdge));
  }

  reset(): void {
    this.lowEdge.reset();
    this.highEdge.reset();
    clear(this.states, SLOPE_SECTIONS);
  }

  next(): f32 {
    this.lowEdge.step(this.gain * this.noise.gaussian());
    this.highEdge.step(this.lowEdge.high);
    let x = this.highEdge.low;
    for (let i = 0; i < SLOPE_SECTIONS; i++) {
      const change = (x - get(this.states, i)) * get(this.shares, i);
      const low = get(this.states, i) + change;
      set(this.states, i, low + change);
      x += this.shelf * low;
    }
    return x;
  }
}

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
