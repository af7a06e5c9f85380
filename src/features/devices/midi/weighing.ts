// The load cells under the table (section 4.1 of the paper), whose mean load damps what rings.

import { storeOf, type Core } from '../../../core';
import { cellLoad } from '../../../inputs/midi';
import { controlName, sameControl, type MidiControl } from '../../../rig/midi';

export const MIDI = 'midi';

interface Reading {
  port: string;
  value: number;
  zero: number;
}

export function createWeighing({ rig, contacts }: Core) {
  /** By the control's name. A cell has none until its first message, which becomes its zero. */
  const store = storeOf<Record<string, Reading | undefined>>({});

  const settings = () => rig.current().midi;

  function loadOn(cell: MidiControl): number {
    const reading = store.getState()[controlName(cell)];
    return reading ? cellLoad(reading.value - reading.zero, settings()) : 0;
  }

  function publishLoad(): void {
    const { loadCells } = settings();
    const mean = loadCells.reduce((sum, cell) => sum + loadOn(cell) / loadCells.length, 0);
    contacts.setLoad(MIDI, mean);
  }

  /** Returns whether the control is a load cell. */
  function weigh(port: string, control: MidiControl, value: number): boolean {
    if (!settings().loadCells.some((cell) => sameControl(cell, control))) return false;
    const name = controlName(control);
    const before = store.getState()[name];
    if (before?.value !== value) {
      store.setState({ [name]: { port, value, zero: before?.zero ?? value } });
      publishLoad();
    }
    return true;
  }

  function changeReadings(change: (reading: Reading) => Reading | undefined): void {
    const readings = Object.entries(store.getState());
    store.setState(Object.fromEntries(readings.map(([name, r]) => [name, r && change(r)])));
    publishLoad();
  }

  const zero = () => changeReadings((reading) => ({ ...reading, zero: reading.value }));

  /** Ends the load from a device that is gone. When it returns, it is zeroed again. */
  const releasePort = (port: string) =>
    changeReadings((reading) => (reading.port === port ? undefined : reading));

  return { ...store, loadOn, publishLoad, weigh, zero, releasePort };
}
