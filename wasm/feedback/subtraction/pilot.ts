import { channel, get, set } from '../../dsp/memory';
import { Noise } from '../../dsp/noise';

/** The noise grows from −66 to −40 dBFS while a delay is not found. */
const FAINTEST = 5e-4;
const LOUDEST = 1e-2;
const RISE_SECONDS = 0.22;
/** At its loudest it makes up for a master level down to this, or it could not be heard coming back. */
const LOWEST_MASTER = 0.1;

/** A faint noise, whose return shows the delay. */
export class Pilot {
  private noise: Noise = new Noise();
  private seconds: f64 = 0;

  constructor(private sampleRate: f64) {}

  stop(): void {
    this.seconds = 0;
  }

  add(outputs: usize, channels: i32, frames: i32, master: f32): void {
    this.seconds += <f64>frames / this.sampleRate;
    const range = LOUDEST / FAINTEST / max(<f64>master, LOWEST_MASTER);
    const level = <f32>(FAINTEST * Math.pow(range, min(this.seconds / RISE_SECONDS, 1)));
    for (let c = 0; c < channels; c++) {
      const block = channel(outputs, c);
      for (let i = 0; i < frames; i++) set(block, i, get(block, i) + level * this.noise.gaussian());
    }
  }
}
