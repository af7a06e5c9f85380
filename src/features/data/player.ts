// Plays the scene's data row by row.

import { storeOf, watch, type Core } from '../../core';
import { STEP_MILLISECONDS } from '../../core/mappings';
import { clamp } from '../../dsp/math';
import { hasRowZones } from '../../scene/data/rowZones';
import { findColumn, rowCount } from '../../scene/data/schema';
import type { Scene } from '../../scene/scene';
import { DEFAULT_EXCITATION, toTable } from '../../scene/zones/zones';

/** Faster strikes would blur into a buzz. */
const STRIKE_MILLISECONDS = 60;
/** Softer than a tap, because the strikes pile up. */
const ROW_FORCE = 0.7;

/** A row with no number in any mapped column is a rest. */
function isRest({ data, mappings }: Scene, row: number): boolean {
  const cells = mappings.flatMap(({ source }) =>
    source.kind === 'column' ? [findColumn(data, source.column)?.values[row]] : [],
  );
  return cells.length > 0 && cells.every((cell) => typeof cell !== 'number');
}

export function createDataPlayer({ scene: editor, mappings, play }: Core) {
  const store = storeOf<{ playing: boolean }>({ playing: false });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastStrike = -Infinity;

  function soundRow(row: number): void {
    mappings.step(row);
    const scene = editor.current();
    const zone = scene.zones.find((candidate) => candidate.row === row);
    if (zone) {
      // Live input follows the playhead from zone to zone, even if nothing is struck.
      const [x, y] = toTable(zone, [DEFAULT_EXCITATION.x, DEFAULT_EXCITATION.y]);
      play.moveExcitation({ x, y, zone: zone.id });
    }
    const now = performance.now();
    if (!scene.data?.strike || isRest(scene, row) || now - lastStrike < STRIKE_MILLISECONDS) return;
    lastStrike = now;
    if (zone) play.strike(undefined, ROW_FORCE);
    else if (!hasRowZones(scene)) play.strikeSelectedPlate(ROW_FORCE);
  }

  function pause(): void {
    clearTimeout(timer);
    store.setState({ playing: false });
  }

  /** `position` counts rows with their fractions, by the clock, so that late timers do not add up. */
  function playFrom(position: number, sounded?: number): void {
    const { data } = editor.current();
    if (!data) return pause();
    const count = rowCount(data);
    const ended = position >= count && !data.loop;
    const whole = ended ? count - 1 : Math.floor(position);
    if (whole !== sounded) soundRow(whole % count);
    if (ended) return pause();

    const since = performance.now();
    const untilNextRow = (1000 * (whole + 1 - position)) / data.speed;
    const next = () => {
      const reached = position + ((performance.now() - since) / 1000) * data.speed;
      const laps = (whole - (whole % count)) * Number(data.loop);
      playFrom(reached - laps, whole - laps);
    };
    // Waking at least twice a second picks up a new speed.
    timer = setTimeout(next, clamp(Math.ceil(untilNextRow) + 1, STEP_MILLISECONDS, 500));
  }

  watch([editor], () => editor.current().data?.columns, pause);

  return {
    ...store,
    pause,
    play(): void {
      const { data } = editor.current();
      const { row } = mappings.getState();
      if (!data) return;
      clearTimeout(timer);
      store.setState({ playing: true });
      playFrom(row >= rowCount(data) - 1 ? 0 : row);
    },
    scrub(row: number): void {
      clearTimeout(timer);
      if (store.getState().playing) playFrom(row);
      else soundRow(row);
    },
  };
}
