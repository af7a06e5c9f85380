import { lazy } from 'react';
import type { Device } from '../../../core';
import { connectOsc } from './osc';

export const oscDevice: Device = {
  connect: connectOsc,
  Panel: lazy(() => import('./OscPanel')),
};
