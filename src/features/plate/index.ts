// The first view, and so the only one that is in the first download.

import type { Feature } from '../../core';
import { PlayView } from './PlayView';

export const plateFeature: Feature = {
  view: {
    name: 'play',
    Component: PlayView,
    tab: {
      group: 'Design',
      label: 'Plate',
      purpose: 'Shape one plate, strike it and see its modes',
    },
  },
};
