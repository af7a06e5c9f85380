import { lazy } from 'react';
import type { Feature } from '../../core';

export const performFeature: Feature = {
  view: { name: 'perform', Component: lazy(() => import('./PerformView')) },
};
