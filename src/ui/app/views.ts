// Only the first view is in the first download.

import { lazy, type ComponentType } from 'react';
import type { View } from '../../state/view';
import { PlayView } from '../play/PlayView';

export const VIEW_COMPONENTS: Record<View, ComponentType> = {
  play: PlayView,
  zones: lazy(() => import('../zones/ZonesView')),
  learn: lazy(() => import('../learn/LearnView')),
  draw: lazy(() => import('../draw/DrawView')),
  contact: lazy(() => import('../contact/ContactView')),
  data: lazy(() => import('../data/DataView')),
  study: lazy(() => import('../study/StudyView')),
  devices: lazy(() => import('../devices/DevicesView')),
  rig: lazy(() => import('../rig/RigView')),
};
