import { tameBlock } from './memory';

/** Far above full scale. It keeps the powers finite. */
const MAX_DRIVE: f32 = 100;

/** In place, x + square·x² − cube·x³. The block needs room for a multiple of four. */
export function bend(block: usize, square: f32, cube: f32, frames: i32): void {
  // About here the curve turns flat, and more drive gives no more force.
  tameBlock(block, min<f32>(1 / Mathf.sqrt(3 * cube), MAX_DRIVE), frames);
  const squares = f32x4.splat(square);
  const cubes = f32x4.splat(cube);
  for (let i = 0; i < frames; i += 4) {
    const x = v128.load(block + (i << 2));
    const excess = f32x4.mul(x, f32x4.sub(squares, f32x4.mul(cubes, x)));
    v128.store(block + (i << 2), f32x4.add(x, f32x4.mul(x, excess)));
  }
}
