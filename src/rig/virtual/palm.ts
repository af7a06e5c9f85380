// A palm that rests on the virtual table, as mass and damping spread over a small square.

import { TAU } from '../../dsp/math';
import type { Layout } from '../layout';
import type { TableMode, TableModel } from './dibond';

export interface Palm {
  /** Its centre, from 0 to 1. */
  x: number;
  y: number;
  /** In kg: the skin that moves with the plate, not the whole hand. */
  mass: number;
  /** In N·s/m. */
  damping: number;
}

/** Estimates for a hand that rests lightly. The plate itself resists a point force with 145 N·s/m. */
export const RESTING_PALM: Palm = { x: 0.62, y: 0.33, mass: 0.01, damping: 30 };
/** In metres. */
const SIDE = 0.08;

/** The mean of 2·sin²(order·π·x), for x within `span` around `centre`. */
function meanSquare(order: number, centre: number, span: number): number {
  const turn = order * Math.PI * span;
  return 1 - (Math.cos(order * TAU * centre) * Math.sin(turn)) / turn;
}

/**
 * Each mode takes on the palm's mass and damping by how much it moves under it. The shapes stay as
 * they are, which holds while the load is light.
 */
export function underPalm(table: TableModel, { size }: Layout, palm: Palm): TableModel {
  const shares = table.modes.map(
    ({ m, n }) =>
      (meanSquare(m, palm.x, SIDE / size.length) * meanSquare(n, palm.y, SIDE / size.width)) /
      table.mass,
  );
  const perMass = (gain: number, i: number) => gain / (1 + palm.mass * shares[i]);
  const modes = table.modes.map((mode, i): TableMode => ({
    ...mode,
    frequency: mode.frequency * Math.sqrt(perMass(1, i)),
    decayRate: perMass(mode.decayRate + (palm.damping * shares[i]) / 2, i),
    fromOutputs: mode.fromOutputs.map((gain) => perMass(gain, i)),
  }));
  return { ...table, modes, drivenAt: (x, y) => table.drivenAt(x, y).map(perMass) };
}
