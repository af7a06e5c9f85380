import { lazy } from 'react';
import { stateOf, type Device } from '../../../core';
import { createTrackedPen } from './markers';

export const markersDevice: Device = {
  connect: (core) => stateOf(core, createTrackedPen).start(),
  Panel: lazy(() => import('./MarkerPanel')),
};
