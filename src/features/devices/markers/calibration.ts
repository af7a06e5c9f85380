// Guides the user to the pen's tip offset and the table's corners.

import { create } from 'zustand';
import { errorMessage, InputError } from '../../../formats/errors';
import { formatNumber } from '../../../formats/parameter';
import { fitPivot, pivotProgress } from '../../../inputs/osc/pivot';
import { CORNERS, fitSurface } from '../../../inputs/osc/surface';
import { angleBetween, AT_ORIGIN, mean, norm, tipInTableFrame } from '../../../rig/pose';
import type { Pose, Vector } from '../../../rig/pose';
import { usePen } from './markers';
import { editRig, useRig } from '../../../core/rig';

/** A pose counts if it is this far, in radians, from all before it, so a resting pen adds no weight. */
const NEW_ANGLE = 0.03;
const MOST_POSES = 500;

interface Calibration {
  step?: 'tip' | 'corners';
  /** Of the tip, from 0 to 1. */
  progress: number;
  /** Where the tip and the pen's markers were at each corner so far. */
  corners: { tip: Vector; markers: Vector }[];
  outcome?: { text: string; failed?: boolean };
}

export const useMarkerCalibration = create<Calibration>(() => ({ progress: 0, corners: [] }));

let poses: Pose[] = [];
let stopCollecting: (() => void) | undefined;

const millimetres = (metres: number) => formatNumber(Number((1000 * metres).toFixed(1)));

function goTo(step?: Calibration['step'], outcome?: Calibration['outcome']): void {
  stopCollecting?.();
  poses = [];
  useMarkerCalibration.setState({ step, outcome, progress: 0, corners: [] });
}

const failure = (error: unknown) => ({ text: errorMessage(error), failed: true });

export const cancelCalibration = () => goTo();
export const findCorners = () => goTo('corners');

export function findTip(): void {
  goTo('tip');
  stopCollecting = usePen.subscribe(({ tool }) => {
    if (!tool || poses.length >= MOST_POSES) return;
    if (poses.some((p) => angleBetween(p.orientation, tool.orientation) < NEW_ANGLE)) return;
    poses.push(tool);
    useMarkerCalibration.setState({ progress: pivotProgress(poses) });
  });
}

export function finishTip(): void {
  try {
    const { tipOffset, residual } = fitPivot(poses);
    editRig((rig) => (rig.markers.tipOffset = tipOffset));
    const distance = millimetres(norm(tipOffset));
    goTo(undefined, {
      text: `The tip is ${distance} mm from the markers, with a residual of ${millimetres(residual)} mm.`,
    });
  } catch (error) {
    // More swivelling cures too little of it, but not a tip that has slipped.
    if (pivotProgress(poses) < 1) useMarkerCalibration.setState({ outcome: failure(error) });
    else goTo(undefined, failure(error));
  }
}

function cornerNow(): Calibration['corners'][number] {
  const { tool, table } = usePen.getState();
  if (!tool || !table) throw new InputError(`The ${tool ? 'table' : 'pen'} is not seen.`);
  const { tipOffset = AT_ORIGIN.position } = useRig.getState().rig.markers;
  return {
    tip: tipInTableFrame(tool, tipOffset, table),
    markers: tipInTableFrame(tool, AT_ORIGIN.position, table),
  };
}

function finishCorners(corners: Calibration['corners']): void {
  try {
    const above = mean(corners.map(({ markers }) => markers));
    const { surface, residual } = fitSurface(
      corners.map(({ tip }) => tip),
      above,
    );
    editRig((rig) => (rig.markers.surface = surface));
    const size = [surface.xAxis, surface.yAxis].map((axis) => millimetres(norm(axis))).join(' × ');
    goTo(undefined, {
      text: `The table is ${size} mm, with a residual of ${millimetres(residual)} mm.`,
    });
  } catch (error) {
    goTo('corners', failure(error));
  }
}

export function takeCorner(): void {
  try {
    const corners = [...useMarkerCalibration.getState().corners, cornerNow()];
    if (corners.length === CORNERS.length) finishCorners(corners);
    else useMarkerCalibration.setState({ corners, outcome: undefined });
  } catch (error) {
    useMarkerCalibration.setState({ outcome: failure(error) });
  }
}
