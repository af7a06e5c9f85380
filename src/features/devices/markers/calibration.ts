// Guides the user to the pen's tip offset and the table's corners.

import { stateOf, storeOf, type Core } from '../../../core';
import { errorMessage, InputError } from '../../../formats/errors';
import { formatNumber } from '../../../formats/parameter';
import { fitPivot, pivotProgress } from '../../../inputs/osc/pivot';
import { CORNERS, fitSurface } from '../../../inputs/osc/surface';
import {
  angleBetween,
  AT_ORIGIN,
  mean,
  norm,
  tipInTableFrame,
  type Pose,
  type Vector,
} from '../../../rig/pose';
import { createTrackedPen } from './markers';

/** A pose counts if it is this far, in radians, from all before it, so a resting pen adds no weight. */
const NEW_ANGLE = 0.03;
const MOST_POSES = 500;

interface Calibration {
  step?: 'tip' | 'corners';
  /** How much of the swivelling is done, from 0 to 1. */
  progress: number;
  /** Where the tip and the pen's markers were at each corner so far. */
  corners: { tip: Vector; markers: Vector }[];
  outcome?: { text: string; failed?: boolean };
}

const millimetres = (metres: number) => formatNumber(Number((1000 * metres).toFixed(1)));

const failure = (error: unknown) => ({ text: errorMessage(error), failed: true });

export function createPenCalibration(core: Core) {
  const pen = stateOf(core, createTrackedPen);
  const store = storeOf<Calibration>({ progress: 0, corners: [] });
  let poses: Pose[] = [];
  let stopCollecting: (() => void) | undefined;

  function goTo(step?: Calibration['step'], outcome?: Calibration['outcome']): void {
    stopCollecting?.();
    poses = [];
    store.setState({ step, outcome, progress: 0, corners: [] });
  }

  function succeed(finding: string, residual: number): void {
    goTo(undefined, { text: `${finding}, with a residual of ${millimetres(residual)} mm.` });
  }

  function findTip(): void {
    goTo('tip');
    stopCollecting = pen.subscribe(({ tool }) => {
      if (!tool || poses.length >= MOST_POSES) return;
      if (poses.some((p) => angleBetween(p.orientation, tool.orientation) < NEW_ANGLE)) return;
      poses.push(tool);
      store.setState({ progress: pivotProgress(poses) });
    });
  }

  function finishTip(): void {
    try {
      const { tipOffset, residual } = fitPivot(poses);
      core.rig.edit((rig) => (rig.markers.tipOffset = tipOffset));
      succeed(`The tip is ${millimetres(norm(tipOffset))} mm from the markers`, residual);
    } catch (error) {
      // After too little swivelling the user can go on. If the tip has slipped, they must start again.
      if (pivotProgress(poses) < 1) store.setState({ outcome: failure(error) });
      else goTo(undefined, failure(error));
    }
  }

  function cornerNow(): Calibration['corners'][number] {
    const { tool, table } = pen.getState();
    if (!tool || !table) throw new InputError(`The ${tool ? 'table' : 'pen'} is not seen.`);
    const { tipOffset = AT_ORIGIN.position } = core.rig.current().markers;
    return {
      tip: tipInTableFrame(tool, tipOffset, table),
      markers: tipInTableFrame(tool, AT_ORIGIN.position, table),
    };
  }

  function finishCorners(corners: Calibration['corners']): void {
    try {
      const tips = corners.map(({ tip }) => tip);
      const above = mean(corners.map(({ markers }) => markers));
      const { surface, residual } = fitSurface(tips, above);
      core.rig.edit((rig) => (rig.markers.surface = surface));
      const [length, width] = [surface.xAxis, surface.yAxis].map((axis) => millimetres(norm(axis)));
      succeed(`The table is ${length} × ${width} mm`, residual);
    } catch (error) {
      goTo('corners', failure(error));
    }
  }

  function takeCorner(): void {
    try {
      const corners = [...store.getState().corners, cornerNow()];
      if (corners.length === CORNERS.length) finishCorners(corners);
      else store.setState({ corners, outcome: undefined });
    } catch (error) {
      store.setState({ outcome: failure(error) });
    }
  }

  return { ...store, goTo, findTip, finishTip, takeCorner };
}
