import { allocate, bounded, clear, get, set } from '../../dsp/memory';
import { Noise } from '../../dsp/noise';
import { SLOPE_LOWEST, SLOPE_SECTIONS, SLOPE_SPACING, Stroke } from '../../protocol/pen';
import { Filter, warped } from './filter';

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
