import { Settings } from './settings';

/** Nearly Gaussian with a variance of 1, and always the same for one grain of one surface. */
function grainHeight(index: i32, seed: u32): f64 {
  let bits = <u32>index * 0x9e3779b1 + seed * 0x7f4a7c15;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  bits ^= bits >> 16;
  return <f64>((bits & 1023) + ((bits >> 10) & 1023) + ((bits >> 20) & 1023)) / 511.5 - 3;
}

/** The wall's relief: ribs, and noise that is fixed to the surface, so that speed sets its pitch. */
export class Profile {
  /** How far the surface stands out of the wall, and the derivative of that along y. */
  height: f64 = 0;
  slope: f64 = 0;

  constructor(private settings: Settings) {}

  /** No point stands out further. */
  get highest(): f64 {
    return 3 * this.settings.roughness * this.settings.grain;
  }

  feel(y: f64): void {
    this.height = this.slope = 0;
    if (this.settings.ribHeight > 0) this.addRibs(y);
    if (this.settings.roughness > 0) this.addNoise(y);
  }

  /**
   * √(sin² + r²) is the paper's sinusoid for a large r. For a small one it is the path of a round tip,
   * which drops into each groove with a click. The crests lie in the plane of the wall.
   */
  private addRibs(y: f64): void {
    const rounding = this.settings.ribRounding;
    const wavenumber = Math.PI / this.settings.ribSpacing;
    const sine = Math.sin(wavenumber * y);
    const shape = Math.sqrt(sine * sine + rounding * rounding);
    const crest = Math.sqrt(1 + rounding * rounding);
    const scale = this.settings.ribHeight / (crest - rounding);
    this.height += scale * (shape - crest);
    this.slope += (scale * wavenumber * sine * Math.cos(wavenumber * y)) / shape;
  }

  /** Flat facets between random heights. `roughness` is their RMS slope. */
  private addNoise(y: f64): void {
    const settings = this.settings;
    const place = y / settings.grain;
    const index = <i32>Math.floor(place);
    const from = grainHeight(index, settings.seed);
    const rise = grainHeight(index + 1, settings.seed) - from;
    const scale = settings.roughness * Math.SQRT1_2;
    this.height += scale * settings.grain * (from + rise * (place - index));
    this.slope += scale * rise;
  }
}
