import { lazy } from 'react';
import type { Feature } from '../../core';

export const drawFeature: Feature = {
  view: {
    name: 'draw',
    Component: lazy(() => import('./DrawView')),
    tab: { group: 'Play', label: 'Draw', purpose: 'Draw on the table and hear the pen' },
  },
};
