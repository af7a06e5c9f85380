import { lazy } from 'react';
import { stateOf, type Feature } from '../../core';
import { createPantograph } from './pantograph';

export const contactFeature: Feature = {
  view: {
    name: 'contact',
    Component: lazy(() => import('./ContactView')),
    tab: { label: 'Contact', purpose: 'Tap and scrape a surface with a probe' },
  },
  start: (core) => stateOf(core, createPantograph).start(),
};
