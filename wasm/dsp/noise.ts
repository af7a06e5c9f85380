/** Seeded white noise: Marsaglia's xorshift. */
export class Noise {
  /** As `seed(1)` leaves it. */
  private state: u32 = 0x9e3779b1;

  seed(seed: u32): void {
    // The multiplier spreads small seeds over all bits. A state of 0 would stay 0.
    this.state = (seed * 0x9e3779b1) | 1;
  }

  /** From −1 to 1. */
  uniform(): f32 {
    let state = this.state;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    this.state = state;
    return <f32>(<i32>state) * <f32>(1.0 / 2147483648.0);
  }

  /** Nearly Gaussian, with a variance of 1. */
  gaussian(): f32 {
    return this.uniform() + this.uniform() + this.uniform();
  }
}
