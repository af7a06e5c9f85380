import { bounded } from '../../dsp/memory';
import { HIGHEST_TUNING } from '../../protocol/pen';

/** Prewarped for the bilinear transform. `frequency` is in cycles per frame. */
export function warped(frequency: f32): f32 {
  return Mathf.tan(Mathf.PI * bounded(frequency, 1e-4, <f32>HIGHEST_TUNING));
}

/** A state-variable filter, which stays calm when it is retuned from one frame to the next. */
export class Filter {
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
