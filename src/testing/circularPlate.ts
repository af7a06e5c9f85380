// The exact frequencies of thin discs and annuli, as in chapter 2 of Leissa (1969).

import { determinant } from 'ml-matrix';

/** By the midpoint rule, which converges very fast for these integrands. */
function integral(end, integrand, steps = 120) {
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += integrand(((i + 0.5) * end) / steps);
  return (sum * end) / steps;
}

/** The power series of J (sign −1) and I (sign +1). */
function series(sign, n, x) {
  let term = 1;
  for (let i = 1; i <= n; i++) term *= x / (2 * i);
  let sum = term;
  for (let k = 1; k < 70; k++) sum += term *= (sign * x * x) / (4 * k * (k + n));
  return sum;
}

const besselJ = (n, x) => series(-1, n, x);
const besselI = (n, x) => series(1, n, x);
const besselK = (n, x) => integral(7, (t) => Math.exp(-x * Math.cosh(t)) * Math.cosh(n * t), 60);

/** Y₀ from its series in J, and the others from the Wronskian. */
function besselY(n, x) {
  let sum = 0;
  for (let k = 1; k < 24; k++) sum += ((-1) ** k * besselJ(2 * k, x)) / k;
  let y = (2 / Math.PI) * ((Math.log(x / 2) + 0.5772156649015329) * besselJ(0, x) - 2 * sum);
  for (let i = 0; i < n; i++) y = (besselJ(i + 1, x) * y - 2 / (Math.PI * x)) / besselJ(i, x);
  return y;
}

/** Each with the sign of its Laplacian, and that of the next order in its derivative. */
const FUNCTIONS = [
  [besselJ, -1, -1],
  [besselI, 1, 1],
  [besselY, -1, -1],
  [besselK, 1, -1],
];

/** The two rows that an edge at k·r = x asks to be zero. */
function conditions(functions, edge, n, x, poisson) {
  const columns = functions.map(([bessel, laplacian, next]) => {
    const w = bessel(n, x);
    const slope = n * w + next * x * bessel(n + 1, x);
    const moment = laplacian * x * x * w - (1 - poisson) * (slope - n * n * w);
    const shear = laplacian * x * x * slope - (1 - poisson) * n * n * (slope - w);
    return { clamped: [w, slope], hinged: [w, moment], free: [moment, shear] }[edge];
  });
  return [0, 1].map((row) => columns.map((column) => column[row]));
}

/** ω·radius²·√(ρh/B) of all modes with k·radius under `highest`. A hole's edge is free. */
export function circularModes({ rim, hole = 0, poisson, highest }) {
  const functions = FUNCTIONS.slice(0, hole ? 4 : 2);
  const modes = [];
  for (let n = 0; n < highest + 2; n++) {
    const residue = (x) =>
      determinant([
        ...conditions(functions, rim, n, x, poisson),
        ...(hole ? conditions(functions, 'free', n, hole * x, poisson) : []),
      ]);
    for (let x = Math.max(1, 0.6 * n), before = residue(x); x < highest; x += 0.25) {
      const after = residue(x + 0.25);
      let [low, high] = [x, x + 0.25];
      while (before * after < 0 && high - low > 1e-5) {
        const middle = (low + high) / 2;
        [low, high] = residue(middle) * before > 0 ? [middle, high] : [low, middle];
      }
      if (before * after < 0 && low < highest) modes.push(...Array(n ? 2 : 1).fill(low * low));
      before = after;
    }
  }
  return modes.sort((a, b) => a - b);
}
