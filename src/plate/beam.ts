// The mode shapes of a beam, from which those of plates and bars are built.

import type { EdgeCondition } from './plate';

/** One characteristic function θ(x) of a beam on 0…1, with mean square 1. */
export interface BeamFunction {
  /** Nodal lines, where supported ends together count as one: a hinged beam starts at 1. */
  readonly index: number;
  /** G⁴ = ∫θ″²/π⁴, zero for a rigid shape (Eq. 7). */
  readonly g4: number;
  /** H = −∫θθ″/π² */
  readonly h: number;
  /** J = ∫θ′²/π² */
  readonly j: number;
  at(x: number): number;
}

type Shape = Omit<BeamFunction, 'index'>;

/** How an end's decaying term relates to the sine there: it cancels it, is absent, or doubles it. */
const END_SIGN: Record<EdgeCondition, number> = { clamped: -1, hinged: 0, free: 1 };

const straightLine = (offset: number, slope: number): Shape => ({
  g4: 0,
  h: 0,
  j: (slope / Math.PI) ** 2,
  at: (x) => offset + slope * x,
});

function rigidShapes(start: EdgeCondition, end: EdgeCondition): Shape[] {
  const root3 = Math.sqrt(3);
  if (start === 'free' && end === 'free') {
    return [straightLine(1, 0), straightLine(root3, -2 * root3)];
  }
  if (start === 'hinged' && end === 'free') return [straightLine(0, root3)];
  if (start === 'free' && end === 'hinged') return [straightLine(root3, -root3)];
  return [];
}

/**
 * θ = sin(λx + φ) + c·exp(−λx) + d·exp(−λ(1−x)). The textbook form with cosh and sinh cancels
 * itself into noise near order 12; this one has no large terms. The two ends feel each other only
 * through exp(−λ), so solving them in turn converges.
 */
function solveEnds(startSign: number, endSign: number, halfWaves: number) {
  const parity = halfWaves % 2 === 1 ? 1 : -1;
  const phaseAt = (sign: number, fromOtherEnd: number) =>
    sign === 0 ? 0 : Math.asin(Math.SQRT2 * sign * fromOtherEnd) - Math.PI / 4;
  let [lambda, phase, c, d] = [(halfWaves + 0.5) * Math.PI, 0, 0, 0];
  for (let pass = 0; pass < (halfWaves < 12 ? 80 : 2); pass++) {
    const reach = Math.exp(-lambda);
    phase = phaseAt(startSign, d * reach);
    c = startSign * Math.sin(phase) - d * reach;
    const endPhase = phaseAt(endSign, parity * c * reach);
    d = parity * endSign * Math.sin(endPhase) - c * reach;
    lambda = halfWaves * Math.PI - phase - endPhase;
  }
  return { lambda, phase, c, d };
}

function elasticShape(start: EdgeCondition, end: EdgeCondition, order: number): Shape {
  const cantilever = END_SIGN[start] * END_SIGN[end] === -1;
  const halfWaves = cantilever ? order : order + 1;
  const { lambda, phase, c, d } = solveEnds(END_SIGN[start], END_SIGN[end], halfWaves);

  // θ⁗ = λ⁴θ turns each integral into values at the ends. tk is the k-th derivative over λᵏ.
  const antiderivatives = (x: number) => {
    const [sin, cos] = [Math.sin(lambda * x + phase), Math.cos(lambda * x + phase)];
    const [near, far] = [c * Math.exp(-lambda * x), d * Math.exp(-lambda * (1 - x))];
    const [t0, t1] = [sin + near + far, cos - near + far];
    const [t2, t3] = [-sin + near + far, -cos - near + far];
    return {
      square: ((3 * t0 * t3 - t1 * t2) / lambda + x * (t0 * t0 - 2 * t1 * t3 + t2 * t2)) / 4,
      slopeSquare:
        (lambda * (3 * t0 * t1 - t2 * t3) + lambda ** 2 * x * (t1 * t1 - 2 * t0 * t2 + t3 * t3)) /
        4,
      product: lambda * t0 * t1,
    };
  };
  const [from, to] = [antiderivatives(0), antiderivatives(1)];
  const meanSquare = to.square - from.square;
  const slopeSquare = to.slopeSquare - from.slopeSquare;
  // Every shape starts upwards, so that morphs between edge conditions do not flip it.
  const scale = (start === 'free' ? -1 : 1) / Math.sqrt(meanSquare);
  return {
    g4: (lambda / Math.PI) ** 4,
    h: (slopeSquare - to.product + from.product) / meanSquare / Math.PI ** 2,
    j: slopeSquare / meanSquare / Math.PI ** 2,
    at: (x) =>
      scale *
      (Math.sin(lambda * x + phase) + c * Math.exp(-lambda * x) + d * Math.exp(-lambda * (1 - x))),
  };
}

/** The beam functions of one pair of ends, by order: 0 is the lowest, rigid shapes included. */
export type Beam = (order: number) => BeamFunction;

const beams = new Map<string, Beam>();

export function beam(start: EdgeCondition, end: EdgeCondition): Beam {
  const known = beams.get(start + end);
  if (known) return known;
  const rigid = rigidShapes(start, end);
  const firstIndex = start === 'free' && end === 'free' ? 0 : 1;
  const functions: BeamFunction[] = [];
  const family: Beam = (order) =>
    (functions[order] ??= {
      index: firstIndex + order,
      ...(rigid[order] ?? elasticShape(start, end, order - rigid.length)),
    });
  beams.set(start + end, family);
  return family;
}

interface BarPartial {
  /** Half waves along the bar: 1 for the fundamental. */
  order: number;
  /** Over the fundamental's frequency. */
  ratio: number;
  /** The shape, with mean square 1, from 0 to 1 along the bar. */
  at(x: number): number;
}

/**
 * The ideal bar, clamped at both ends, of DiFilippo and Pai (2000). Frequency goes with the square of
 * the roots of cos λ · cosh λ = 1.
 */
export function barPartials(count: number): BarPartial[] {
  const clamped = beam('clamped', 'clamped');
  return Array.from({ length: count }, (_, rank) => {
    const { index, g4, at } = clamped(rank);
    return { order: index, ratio: Math.sqrt(g4 / clamped(0).g4), at };
  });
}
