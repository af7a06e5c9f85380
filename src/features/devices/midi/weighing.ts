// The load cells under the table (section 4.1), whose mean load damps what rings.

import { create } from 'zustand';
import { cellLoad } from '../../../inputs/midi';
import { controlName, sameControl, type MidiControl } from '../../../rig/midi';
import { setLoad } from '../../../core/contacts';
import { useRig } from '../../../core/rig';

export const MIDI = 'midi';

interface Reading {
  port: string;
  value: number;
  zero: number;
}

/** By the control's name. A cell has none until its first message, which becomes its zero. */
export const useLoadCells = create<Record<string, Reading | undefined>>(() => ({}));

const settings = () => useRig.getState().rig.midi;

export function loadOn(cell: MidiControl): number {
  const reading = useLoadCells.getState()[controlName(cell)];
  return reading ? cellLoad(reading.value - reading.zero, settings()) : 0;
}

export function publishLoad(): void {
  const { loadCells } = settings();
  setLoad(
    MIDI,
    loadCells.reduce((sum, cell) => sum + loadOn(cell) / loadCells.length, 0),
  );
}

/** Returns whether the control is a load cell. */
export function weigh(port: string, control: MidiControl, value: number): boolean {
  if (!settings().loadCells.some((cell) => sameControl(cell, control))) return false;
  const name = controlName(control);
  const before = useLoadCells.getState()[name];
  if (before?.value !== value) {
    useLoadCells.setState({ [name]: { port, value, zero: before?.zero ?? value } });
    publishLoad();
  }
  return true;
}

function changeReadings(change: (reading: Reading) => Reading | undefined): void {
  const readings = Object.entries(useLoadCells.getState());
  useLoadCells.setState(Object.fromEntries(readings.map(([name, r]) => [name, r && change(r)])));
  publishLoad();
}

export const zeroLoadCells = () =>
  changeReadings((reading) => ({ ...reading, zero: reading.value }));

/** Ends the load from a device that is gone. When it returns, it is zeroed again. */
export const releasePort = (port: string) =>
  changeReadings((reading) => (reading.port === port ? undefined : reading));
