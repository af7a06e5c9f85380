// Playing: strikes, the place where live input enters, muting, and the mode that is singled out.

import { InputError } from '../formats/errors';
import type { Point } from '../scene/scene';
import { DEFAULT_EXCITATION, toTable, zonesAt, type Position } from '../scene/zones/zones';
import type { AudioOutput } from './audio';
import type { EngineLoan } from './loan';
import type { SelectedModel } from './model';
import type { SceneEditor } from './scene';
import { createEvent, storeOf } from './store';
import type { VirtualTableControl } from './virtualTable';

export interface Strike {
  position: Position;
  /** 1 is a normal tap. */
  force: number;
}

interface PlayState {
  /** Where live input enters. */
  excitation: Position;
  /** Whether there has been a strike yet. */
  struck: boolean;
  /** The `key` of the selected plate's mode that is shown. */
  chosenMode?: number;
  /** Whether the chosen mode is heard alone. */
  solo: boolean;
  muted: boolean;
}

export type Playing = ReturnType<typeof createPlay>;

export function createPlay(
  scene: SceneEditor,
  model: SelectedModel,
  audio: AudioOutput,
  loan: EngineLoan,
  virtualTable: VirtualTableControl,
) {
  const store = storeOf<PlayState>({
    excitation: DEFAULT_EXCITATION,
    struck: false,
    solo: true,
    muted: false,
  });
  const { getState, setState } = store;
  const strikes = createEvent<[Strike]>();
  /** The strike that starts the sound has to wait until that runs. */
  let waiting: Strike | undefined;

  function sound(strike?: Strike): void {
    const host = audio.runningHost();
    waiting = host ? undefined : strike;
    if (!host || !strike || loan.borrower()) return;
    if (host.format.virtual) virtualTable.tap(strike.position, strike.force);
    else host.performer.strike(strike.position, strike.force);
  }

  function strike(position = getState().excitation, force = 1): void {
    setState({ excitation: position, struck: true });
    sound({ position, force });
    strikes.emit({ position, force });
  }

  /** A point of the selected plate, as a position on the table that reaches only that plate. */
  function onSelectedPlate(point: Point): Position {
    const { zone } = scene.selected();
    const [x, y] = toTable(zone, point);
    return { x, y, zone: zone.id };
  }

  /** Where a position lies on the selected plate, if it reaches it. */
  const pointOnSelectedPlate = (position: Position): Point | undefined =>
    zonesAt(scene.current(), position).find(
      ({ zone }) => zone.id === scene.getState().selection.zone,
    )?.point;

  /** Where the selected plate was last excited. */
  const excitedPoint = (): Point =>
    pointOnSelectedPlate(getState().excitation) ?? [DEFAULT_EXCITATION.x, DEFAULT_EXCITATION.y];

  const strikeSelectedPlate = (force = 1) => strike(onSelectedPlate(excitedPoint()), force);

  return {
    ...store,
    strike,
    strikeSelectedPlate,
    onSelectedPlate,
    pointOnSelectedPlate,
    excitedPoint,
    /** For views and for OSC. The engine is told by `strike` itself. */
    onStrike: strikes.subscribe,
    soundWaitingStrike: () => sound(waiting),
    moveExcitation: (excitation: Position) => setState({ excitation }),
    toggleMute: () => setState(({ muted }) => ({ muted: !muted })),
    checkUnmuted(): void {
      if (getState().muted) throw new InputError('The sound is muted. Press M to unmute it.');
    },
    /** Shows one mode and lets it sound. Without a key, goes back to the whole plate. */
    chooseMode(key?: number): void {
      setState({ chosenMode: key });
      if (key !== undefined && getState().solo) strikeSelectedPlate();
    },
    setSolo(solo: boolean): void {
      setState({ solo });
      strikeSelectedPlate();
    },
    /** The chosen mode's place among the model's modes, if the plate still has it. */
    chosenRank(): number | undefined {
      const { chosenMode } = getState();
      if (chosenMode === undefined) return undefined;
      const rank = model.modes().modes.findIndex(({ key }) => key === chosenMode);
      return rank < 0 ? undefined : rank;
    },
  };
}
