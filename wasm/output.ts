// From the resonators' lanes to the sound card's channels.

import { Glide } from './glide';
import { Limiter } from './limiter';
import { Matrix } from './matrix';
import { allocate, BLOCK_BYTES, channel, multiply } from './memory';
import { Meters } from './meters';
import { Meter } from './protocol';

export class OutputStage {
  panning: Matrix = new Matrix();
  master: Glide;
  private limiter: Limiter;
  private gains: usize = allocate(BLOCK_BYTES);

  constructor(
    sampleRate: f64,
    private meters: Meters,
  ) {
    this.master = new Glide(sampleRate, 0);
    this.limiter = new Limiter(sampleRate);
  }

  process(lanes: usize, outputs: usize, frames: i32): void {
    const channels = this.panning.targets;
    this.panning.mix(lanes, outputs, frames);
    this.limiter.process(outputs, channels, frames);
    this.master.render(this.gains, frames);
    for (let c = 0; c < channels; c++) {
      multiply(channel(outputs, c), channel(outputs, c), this.gains, frames);
    }
    this.meters.followPeaks(Meter.Outputs, outputs, channels, frames);
    this.meters.show(Meter.LimiterGain, this.limiter.gain);
  }
}
