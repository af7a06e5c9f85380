import { Band, MAX_CHANNELS } from '../protocol/engine';
import { Biquad } from './biquad';
import { channel } from './memory';

/** Linkwitz–Riley, fourth order: its two sides are in phase, and add up to a flat response. */
export class Crossover {
  private cutoff: f64;
  private bands: StaticArray<Band> = new StaticArray<Band>(MAX_CHANNELS);
  /** Two equal sections for each output. */
  private sections: StaticArray<Biquad> = new StaticArray<Biquad>(2 * MAX_CHANNELS);

  constructor(private sampleRate: f64) {
    this.cutoff = 250 / sampleRate;
    for (let i = 0; i < 2 * MAX_CHANNELS; i++) this.sections[i] = new Biquad();
  }

  tune(hertz: f64): void {
    this.cutoff = hertz / this.sampleRate;
    for (let c = 0; c < MAX_CHANNELS; c++) this.assign(c, this.bands[c]);
  }

  assign(output: i32, band: Band): void {
    this.bands[output] = band;
    for (let i = 2 * output; i < 2 * output + 2; i++) {
      if (band == Band.Low) this.sections[i].lowPass(this.cutoff);
      else this.sections[i].highPass(this.cutoff);
    }
  }

  /** In place. */
  process(bus: usize, channels: i32, frames: i32): void {
    for (let c = 0; c < channels; c++) {
      if (this.bands[c] == Band.Full) continue;
      this.sections[2 * c].processWith(this.sections[2 * c + 1], channel(bus, c), frames);
    }
  }
}
