// Where the probe is, and which hand has it.

import { create } from 'zustand';
import { clamp } from '../dsp/math';
import type { ProbeMessage } from '../engine/probeDriver';
import { WORKSPACE, type ProbePoint } from '../scene/probe/schema';
import type { Position } from '../scene/zones/zones';
import { soundingScene } from './sounding';

/** A later one takes the probe from an earlier one. */
const HOLDERS = ['keys', 'contact', 'pointer', 'device'] as const;
export type Holder = (typeof HOLDERS)[number];

interface ProbeState {
  /** As last reported, so it can lie inside the wall. */
  at: ProbePoint;
  holder?: Holder;
  /** What the engine is to be told about the last change. */
  message?: ProbeMessage;
  /** How many stages are shown, and how many of them hide the wall. */
  stages: number;
  bareStages: number;
}

/** Clear of the wall, wherever that is. */
export const HOME: ProbePoint = [-0.015, 0];
/** How far from the wall a probe comes to rest, in metres. */
const CLEARANCE = 0.012;

export const useProbe = create<ProbeState>(() => ({ at: HOME, stages: 0, bareStages: 0 }));

export function isProbeActive(): boolean {
  const { stages, holder } = useProbe.getState();
  return stages > 0 || holder === 'device';
}

/** The table is stretched over the workspace. */
export const fromTable = ({ x, y }: Position): ProbePoint => [
  (x - 0.5) * WORKSPACE.width,
  (y - 0.5) * WORKSPACE.height,
];

const inWorkspace = ([x, y]: ProbePoint): ProbePoint => [
  clamp(x, -WORKSPACE.width / 2, WORKSPACE.width / 2),
  clamp(y, -WORKSPACE.height / 2, WORKSPACE.height / 2),
];

/** `time` is when the position was measured, in milliseconds. */
export function moveProbe(holder: Holder, to: ProbePoint, time: number): void {
  const before = useProbe.getState().holder;
  if (before && HOLDERS.indexOf(before) > HOLDERS.indexOf(holder)) return;
  const at = holder === 'device' ? to : inWorkspace(to);
  // A device is where it is. A flight to it would strike the wall, and jolt the hand.
  const arrival = holder === 'device' ? 'start' : 'reach';
  useProbe.setState({
    at,
    holder,
    message: { kind: before === holder ? 'move' : arrival, at, time },
  });
}

/** The probe backs out of the wall. Where that is hidden it goes home, which gives nothing away. */
export function letGoOfProbe(holder: Holder): void {
  const { at: last, holder: current, bareStages } = useProbe.getState();
  if (holder !== current) return;
  const clear = soundingScene().probe.wall - CLEARANCE;
  const at = bareStages > 0 ? HOME : inWorkspace([Math.min(last[0], clear), last[1]]);
  const kind = holder === 'device' ? 'start' : 'reach';
  useProbe.setState({ at, holder: undefined, message: { kind, at, time: performance.now() } });
}

/** Keeps the probe active for a stage, until the returned function is called. */
export function showProbe(bare: boolean): () => void {
  const count = (change: number) =>
    useProbe.setState(({ stages, bareStages }) => ({
      stages: stages + change,
      bareStages: bareStages + (bare ? change : 0),
    }));
  if (!isProbeActive()) useProbe.setState({ at: HOME, holder: undefined });
  count(1);
  return () => count(-1);
}
