import { lazy } from 'react';
import type { Feature } from '../../core';

export const learnFeature: Feature = {
  view: {
    name: 'learn',
    Component: lazy(() => import('./LearnView')),
    tab: { label: 'Learn', purpose: 'Copy the sound of a real object from a tap' },
  },
};
