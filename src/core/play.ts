// Playing: where the table is excited, strikes, and the mode that is singled out.

import { create } from 'zustand';
import { selected } from '../scene/controls';
import type { Point } from '../scene/scene';
import { DEFAULT_EXCITATION, toTable, zonesAt, type Position } from '../scene/zones/zones';
import { useSounding } from './sounding';
import { currentModes } from './selectedModes';
import { useScene } from './scene';

export interface Strike {
  position: Position;
  /** 1 is a normal tap. */
  force: number;
}

interface PlayState {
  /** Where live input enters. */
  excitation: Position;
  /** A new object for every strike, so subscribers see each one. */
  lastStrike?: Strike;
  /** The `key` of the selected plate's mode that is shown. */
  chosenMode?: number;
  /** Whether the chosen mode is heard alone. */
  solo: boolean;
  muted: boolean;
}

export const usePlay = create<PlayState>(() => ({
  excitation: DEFAULT_EXCITATION,
  solo: true,
  muted: false,
}));

export const moveExcitation = (excitation: Position) => usePlay.setState({ excitation });

export function strike(position: Position = usePlay.getState().excitation, force = 1): void {
  usePlay.setState({ excitation: position, lastStrike: { position, force } });
}

export const toggleMute = () => usePlay.setState(({ muted }) => ({ muted: !muted }));

/** A point of the selected plate, as a position on the table that reaches only that plate. */
export function onSelectedPlate(point: Point): Position {
  const { scene, selection } = useScene.getState();
  const { zone } = selected(scene, selection);
  const [x, y] = toTable(zone, point);
  return { x, y, zone: zone.id };
}

/** Where a position lies on the selected plate, if it reaches it. */
export function pointOnSelectedPlate(position: Position): Point | undefined {
  const { scene, selection } = useScene.getState();
  return zonesAt(scene, position).find(({ zone }) => zone.id === selection.zone)?.point;
}

/** Where the selected plate was last excited. */
export function excitedPoint(): Point {
  const { x, y } = DEFAULT_EXCITATION;
  return pointOnSelectedPlate(usePlay.getState().excitation) ?? [x, y];
}

export const strikeSelectedPlate = (force = 1) => strike(onSelectedPlate(excitedPoint()), force);

/** Shows one mode and lets it sound. Without a key, goes back to the whole plate. */
export function chooseMode(key?: number): void {
  usePlay.setState({ chosenMode: key });
  if (key !== undefined && usePlay.getState().solo) strikeSelectedPlate();
}

export function setSolo(solo: boolean): void {
  usePlay.setState({ solo });
  strikeSelectedPlate();
}

/** The chosen mode's place in `currentModes().modes`, if the plate still has it. */
export function chosenRank(): number | undefined {
  const { chosenMode } = usePlay.getState();
  if (chosenMode === undefined) return undefined;
  const rank = currentModes().modes.findIndex(({ key }) => key === chosenMode);
  return rank < 0 ? undefined : rank;
}

export function useChosenRank(): number | undefined {
  usePlay((state) => state.chosenMode);
  return useSounding(chosenRank);
}
