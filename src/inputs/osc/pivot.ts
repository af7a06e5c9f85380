// Pivot calibration: while the pen swivels on its tip, pᵢ + Rᵢ · Δp is the same point in every pose.

import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { InputError } from '../../formats/errors';
import { formatNumber } from '../../formats/parameter';
import { add, mean, norm, rotate, subtract, type Pose, type Vector } from '../../rig/pose';

const FEWEST_POSES = 10;
/** The RMS swing, in radians, of the pen's axis that moves least. Noise in Δp grows as its inverse. */
const LEAST_SWING = 0.12;
/** In metres. */
const LARGEST_RESIDUAL = 0.003;

const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function centred(vectors: Vector[]): Vector[] {
  const centre = mean(vectors);
  return vectors.map((vector) => subtract(vector, centre));
}

/** Subtracting the means removes the unknown pivot, and leaves (Rᵢ − R̄) · Δp = −(pᵢ − p̄). */
function decompose(poses: Pose[]) {
  const columns = AXES.map((axis) => centred(poses.map((p) => rotate(p.orientation, axis))).flat());
  return new SingularValueDecomposition(new Matrix(columns).transpose());
}

/** How much of the rotation that is needed the poses have, from 0 to 1. */
export function pivotProgress(poses: Pose[]): number {
  if (poses.length < 3) return 0;
  const swing = Math.min(...decompose(poses).diagonal) / Math.sqrt(poses.length);
  return Math.min(1, swing / LEAST_SWING, poses.length / FEWEST_POSES);
}

/** The residual is the RMS distance of the tip from the pivot, in metres. */
export function fitPivot(poses: Pose[]): { tipOffset: Vector; residual: number } {
  if (pivotProgress(poses) < 1) {
    throw new InputError('The pen has turned too little. Lean it further, and to all sides.');
  }
  const shifts = centred(poses.map(({ position }) => position)).flat();
  const solution = decompose(poses).solve(Matrix.columnVector(shifts).neg());
  const tipOffset = solution.to1DArray() as Vector;
  const slips = centred(poses.map((p) => add(p.position, rotate(p.orientation, tipOffset))));
  const residual = Math.hypot(...slips.map(norm)) / Math.sqrt(poses.length);
  if (residual > LARGEST_RESIDUAL) {
    throw new InputError(
      `The tip moved by ${formatNumber(1000 * residual)} mm. Rest it in a dent, and start again.`,
    );
  }
  return { tipOffset, residual };
}
