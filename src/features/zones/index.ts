import { lazy } from 'react';
import type { Feature } from '../../core';

export const zonesFeature: Feature = {
  view: {
    name: 'zones',
    Component: lazy(() => import('./ZonesView')),
    tab: { label: 'Zones', purpose: 'Give each part of the table its own sound' },
  },
};
