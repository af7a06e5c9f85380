import { expect, test } from 'vitest';
import { binomialTest } from './analysis';

// From scipy.stats.binomtest, SciPy 1.17: k, n, chance, p two-sided, p greater, and the interval.
test.each([
  [17, 48, 0.5, 0.0594633753, 0.985347527, 0.221605933, 0.505431745],
  [31, 48, 0.5, 0.0594633753, 0.0297316876, 0.494568255, 0.778394067],
  [24, 48, 0.5, 1, 0.557283251, 0.352251631, 0.647748369],
  [253, 576, 0.5, 0.0040015763, 0.998470117, 0.398239956, 0.480858494],
  [15, 36, 0.25, 0.0319561321, 0.0209130359, 0.255141048, 0.592434759],
  [3, 36, 0.25, 0.0196228607, 0.997361947, 0.0175264959, 0.224689761],
  [0, 10, 0.25, 0.0760412216, 1, 0, 0.308497108],
  [10, 10, 1 / 3, 1.69350878e-5, 1.69350878e-5, 0.691502892, 1],
  [5100, 20000, 0.25, 0.102475505, 0.0523349012, 0.248970337, 0.261100957],
])('%i of %i at a chance of %f', (k, n, chance, ...expected) => {
  const { pTwoSided, pGreater, interval } = binomialTest(k, n, chance);
  [pTwoSided, pGreater, ...interval].forEach((value, i) =>
    expect(Math.abs(value - expected[i])).toBeLessThanOrEqual(1e-7 * expected[i]),
  );
});
