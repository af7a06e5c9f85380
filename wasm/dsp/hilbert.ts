// The design of two all-pass chains whose outputs are 90° apart: an elliptic half-band filter
// (Valenzuela and Constantinides 1983), moved by a quarter of the sample rate.

/** The arithmetic-geometric mean of 1 and `b`, which gives the complete elliptic integral. */
function mean(b: f64): f64 {
  let a = 1.0;
  for (let i = 0; i < 12; i++) {
    const next = (a + b) / 2;
    b = Math.sqrt(a * b);
    a = next;
  }
  return a;
}

/**
 * The coefficient c of (c − z⁻²) / (1 − c·z⁻²) for one of `count` sections. The chains take the
 * sections in turn, and the second has one frame of delay. `lowest` is in cycles per frame.
 */
export function hilbertCoefficient(index: i32, count: i32, lowest: f64): f64 {
  const modulus = Math.pow(Math.tan(Math.PI * (0.25 - lowest)), 2);
  const nome = Math.exp((-Math.PI * mean(Math.sqrt(1 - modulus * modulus))) / mean(modulus));
  const angle = (Math.PI * (index + 1)) / (2 * count + 1);
  // Jacobi's elliptic sine, as a ratio of two theta series.
  let odd = 0.0;
  let even = -1.0;
  for (let m = 0.0, sign = 2.0; m < 12; m++, sign = -sign) {
    odd += sign * Math.pow(nome, (m + 0.5) * (m + 0.5)) * Math.sin((2 * m + 1) * angle);
    even += sign * Math.pow(nome, m * m) * Math.cos(2 * m * angle);
  }
  const square = (odd * odd) / (even * even);
  const damping = Math.sqrt((1 - square * modulus) * (1 - square / modulus)) / (1 + square);
  return (1 - damping) / (1 + damping);
}
