/**
 * sum[i] += Σ taps[k] · signal[i − k], directly. It works on 16 frames at a time, so `sum` and `signal`
 * need room for that many more.
 */
// prettier-ignore
export function addFiltered(sum: usize, signal: usize, taps: usize, count: i32, frames: i32): void {
  const lastTap = taps + <usize>count * 4;
  for (const end = sum + <usize>frames * 4; sum < end; sum += 64, signal += 64) {
    let y0 = v128.load(sum, 0), y1 = v128.load(sum, 16), y2 = v128.load(sum, 32), y3 = v128.load(sum, 48);
    for (let tap = taps, x = signal; tap < lastTap; tap += 4, x -= 4) {
      const h = v128.load32_splat(tap);
      y0 = f32x4.add(y0, f32x4.mul(h, v128.load(x, 0))); y1 = f32x4.add(y1, f32x4.mul(h, v128.load(x, 16)));
      y2 = f32x4.add(y2, f32x4.mul(h, v128.load(x, 32))); y3 = f32x4.add(y3, f32x4.mul(h, v128.load(x, 48)));
    }
    v128.store(sum, y0, 0); v128.store(sum, y1, 16); v128.store(sum, y2, 32); v128.store(sum, y3, 48);
  }
}
