import { Fft } from '../../dsp/fft';
import { allocate, channel, clear, get, set } from '../../dsp/memory';

const MAX_TONES = 3;
const WINDOW_SECONDS = 0.06;
/** A Hann window spreads a tone over this many bins on each side. */
const SPREAD = 2;
/** The least share of the power that counts as a tone. */
const AUDIBLE: f32 = 0.1;

/** The strongest tones in the last moments of the input. The spectrum is taken only when asked for. */
export class Tones {
  count: i32 = 0;
  /** In Hz, the strongest first. With no tone, the first is still the highest peak. */
  frequencies: StaticArray<f64> = new StaticArray<f64>(MAX_TONES);
  private size: i32;
  private fft: Fft;
  private recent: usize;
  private position: i32 = 0;
  private window: usize;
  private spectrum: usize;
  private powers: usize;
  /** The bin at each place of the unsorted spectrum. */
  private bins: StaticArray<i32>;

  constructor(private sampleRate: f64) {
    const size = 1 << (<i32>Math.ceil(Math.log2(WINDOW_SECONDS * sampleRate)));
    this.size = size;
    this.fft = new Fft(size);
    this.recent = allocate(size * 4);
    this.window = allocate(size * 4);
    this.spectrum = allocate(size * 8);
    this.powers = allocate(size * 4);
    this.bins = new StaticArray<i32>(size);
    // A delay of one frame turns each bin by its own number of steps.
    set(this.spectrum, 1, 1);
    this.fft.forward(this.spectrum);
    for (let i = 0; i < size; i++) {
      const turn = Math.atan2(-get(this.spectrum, size + i), get(this.spectrum, i)) / (2 * Math.PI);
      this.bins[i] = (<i32>Math.round(turn * size)) & (size - 1);
      set(this.window, i, <f32>(1 - Math.cos((2 * Math.PI * i) / size)));
    }
  }

  add(bus: usize, lanes: i32, frames: i32): void {
    for (let i = 0; i < frames; i++) {
      // With equal weights, a mode that is antisymmetric on the table would cancel.
      let sum: f32 = 0;
      for (let lane = 0; lane < lanes; lane++) sum = 0.7 * sum + get(channel(bus, lane), i);
      set(this.recent, (this.position + i) & (this.size - 1), sum);
    }
    this.position = (this.position + frames) & (this.size - 1);
  }

  /** Finds the tones, and returns their share of the power. */
  find(): f32 {
    const total = this.measurePowers();
    const powers = this.powers;
    let share: f32 = 0;
    for (this.count = 0; this.count < MAX_TONES; this.count++) {
      let top = SPREAD;
      for (let k = SPREAD; k < this.size / 2; k++) if (get(powers, k) > get(powers, top)) top = k;
      let power: f32 = 0;
      let moment: f32 = 0;
      for (let k = top - SPREAD; k <= top + SPREAD; k++) {
        power += get(powers, k);
        moment += <f32>k * get(powers, k);
        set(powers, k, 0);
      }
      if (power > 0)
        this.frequencies[this.count] = (<f64>(moment / power) * this.sampleRate) / this.size;
      if (!(power > AUDIBLE * total)) break;
      share += power / total;
    }
    return share;
  }

  private measurePowers(): f32 {
    const size = this.size;
    const spectrum = this.spectrum;
    clear(spectrum, 2 * size);
    for (let i = 0; i < size; i++) {
      set(spectrum, i, get(this.window, i) * get(this.recent, (this.position + i) & (size - 1)));
    }
    this.fft.forward(spectrum);
    let total: f32 = 0;
    for (let i = 0; i < size; i++) {
      const re = get(spectrum, i);
      const im = get(spectrum, size + i);
      set(this.powers, this.bins[i], re * re + im * im);
      total += re * re + im * im;
    }
    // The other half of the spectrum is a mirror image.
    return total / 2;
  }
}
