import { lazy } from 'react';
import type { Feature } from '../../core';
import { startPantograph } from './pantograph';

export const contactFeature: Feature = {
  view: {
    name: 'contact',
    Component: lazy(() => import('./ContactView')),
    tab: { label: 'Contact', purpose: 'Tap and scrape a surface with a probe' },
  },
  start: startPantograph,
};
