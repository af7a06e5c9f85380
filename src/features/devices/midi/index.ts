import { lazy } from 'react';
import { stateOf, type Device } from '../../../core';
import { createMidi } from './midi';
import { MidiLearnBar } from './MidiLearnBar';

export const midiDevice: Device = {
  connect: (core) => stateOf(core, createMidi).start(),
  Panel: lazy(() => import('./MidiPanel')),
  Overlay: MidiLearnBar,
};
