import { lazy } from 'react';
import { stateOf, type Device } from '../../../core';
import { createTouchFrame } from './touchFrame';

export const touchFrameDevice: Device = {
  connect: (core) => stateOf(core, createTouchFrame).start(),
  Panel: lazy(() => import('./TouchFramePanel')),
};
