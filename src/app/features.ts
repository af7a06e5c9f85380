import type { Feature } from '../core';
import { contactFeature } from '../features/contact';
import { dataFeature } from '../features/data';
import { devicesFeature } from '../features/devices';
import { drawFeature } from '../features/draw';
import { learnFeature } from '../features/learn';
import { performFeature } from '../features/perform';
import { plateFeature } from '../features/plate';
import { recordFeature } from '../features/record/recording';
import { rigFeature } from '../features/rig';
import { sheddingFeature } from '../features/shedding/shedding';
import { studyFeature } from '../features/study';
import { unattendedFeature } from '../features/unattended';
import { zonesFeature } from '../features/zones';

/** In the order of their tabs. To add a feature, give it a folder and a place in this list. */
export const FEATURES: Feature[] = [
  plateFeature,
  zonesFeature,
  learnFeature,
  drawFeature,
  contactFeature,
  dataFeature,
  studyFeature,
  devicesFeature,
  rigFeature,
  performFeature,
  recordFeature,
  sheddingFeature,
  unattendedFeature,
];

export const VIEWS = FEATURES.flatMap(({ view }) => view ?? []);
