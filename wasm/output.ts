// From the resonators' lanes to the sound card's channels.

import { Crossover } from './dsp/crossover';
import { Equaliser } from './dsp/equaliser';
import { Glide } from './dsp/glide';
import { Limiter } from './dsp/limiter';
import { Matrix } from './dsp/matrix';
import { addScaled, allocate, allocateBus, BLOCK_BYTES, channel, clear } from './dsp/memory';
import { multiply } from './dsp/memory';
import { Meters } from './meters';
import { MAX_CHANNELS, Meter } from './protocol/engine';

export class OutputStage {
  panning: Matrix = new Matrix();
  crossover: Crossover;
  equalisers: StaticArray<Equaliser> = new StaticArray<Equaliser>(MAX_CHANNELS);
  /** Test signals from the host, for one block. They pass only the limiter and the master level. */
  direct: usize = allocateBus();
  master: Glide;
  limiter: Limiter;
  private gains: usize = allocate(BLOCK_BYTES);

  constructor(
    sampleRate: f64,
    private meters: Meters,
  ) {
    this.crossover = new Crossover(sampleRate);
    this.master = new Glide(sampleRate, 0);
    this.limiter = new Limiter(sampleRate);
    for (let c = 0; c < MAX_CHANNELS; c++) this.equalisers[c] = new Equaliser();
  }

  process(lanes: usize, outputs: usize, frames: i32): void {
    const channels = this.panning.targets;
    this.panning.mix(lanes, outputs, frames);
    this.crossover.process(outputs, channels, frames);
    for (let c = 0; c < channels; c++) {
      this.equalisers[c].process(channel(outputs, c), frames);
      addScaled(channel(outputs, c), channel(this.direct, c), 1, frames);
      clear(channel(this.direct, c), frames);
    }
    this.limiter.process(outputs, channels, frames);
    this.master.render(this.gains, frames);
    for (let c = 0; c < channels; c++) {
      multiply(channel(outputs, c), channel(outputs, c), this.gains, frames);
    }
    this.meters.followPeaks(Meter.Outputs, outputs, channels, frames);
    this.meters.show(Meter.LimiterGain, this.limiter.gain);
  }
}
