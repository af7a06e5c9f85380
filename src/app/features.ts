// Only the first view is in the first download.

import { lazy, type ComponentType } from 'react';
import type { View } from '../core/view';
import { PlayView } from '../features/plate/PlayView';

export const VIEW_COMPONENTS: Record<View, ComponentType> = {
  play: PlayView,
  zones: lazy(() => import('../features/zones/ZonesView')),
  learn: lazy(() => import('../features/learn/LearnView')),
  draw: lazy(() => import('../features/draw/DrawView')),
  contact: lazy(() => import('../features/contact/ContactView')),
  data: lazy(() => import('../features/data/DataView')),
  study: lazy(() => import('../features/study/StudyView')),
  devices: lazy(() => import('../features/devices/DevicesView')),
  rig: lazy(() => import('../features/rig/RigView')),
};
