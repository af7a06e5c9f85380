import { lazy } from 'react';
import type { Feature } from '../../core';
import { createDrawHistory } from './history';
import { followRenames } from './renaming';

export const drawFeature: Feature = {
  view: {
    name: 'draw',
    Component: lazy(() => import('./DrawView')),
    tab: { group: 'Play', label: 'Draw', purpose: 'Draw on the table and hear the pen' },
    createHistory: createDrawHistory,
  },
  start: followRenames,
};
