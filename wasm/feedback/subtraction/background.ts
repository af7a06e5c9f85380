/** Longer than a cycle of the mains. */
const WINDOW_SECONDS = 0.025;
/** By this factor a window, a rise is followed. So a tap is over before it counts for much. */
const RISE: f32 = 2;

/** The power of an input's hum and noise at their peaks. Over milliseconds, hum is far from steady. */
export class Background {
  power: f32 = 0;
  private seconds: f64 = 0;
  private peak: f32 = 0;
  private outsideOnly: bool = true;

  /** `left` is what subtraction leaves, and `fromOutside` whether feedback is too faint to be its cause. */
  follow(left: f32, fromOutside: bool, seconds: f64): void {
    this.peak = max(this.peak, left);
    this.outsideOnly = this.outsideOnly && fromOutside;
    if ((this.seconds += seconds) < WINDOW_SECONDS) return;
    const most = this.power == 0 ? this.peak : this.outsideOnly ? RISE * this.power : this.power;
    this.power = min(this.peak, most);
    this.seconds = 0;
    this.peak = 0;
    this.outsideOnly = true;
  }
}
