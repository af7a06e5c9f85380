// The switches of feedback control and equalisation (sections 4.2 and 4.3).

import * as z from 'zod';
import { mapValues } from '../formats/document';

export const STAGE_LABELS = {
  subtraction: 'Feedback subtraction',
  tracking: 'Delay tracking',
  adaptation: 'Path adaptation',
  antiResonators: 'Anti-resonators',
  shift: 'Frequency shift',
  notches: 'Ring-out notches',
  guard: 'Howl guard',
  equaliser: 'Output equaliser',
};

export type Stage = keyof typeof STAGE_LABELS;
export type Stages = Record<Stage, boolean>;

export const onlyStages = (...on: Stage[]): Stages =>
  mapValues(STAGE_LABELS, (_, stage) => on.includes(stage));

export const ALL_STAGES: Stages = mapValues(STAGE_LABELS, () => true);
export const GUARD_ONLY = onlyStages('guard');

export const stagesSchema = z
  .strictObject(mapValues(GUARD_ONLY, (on) => z.boolean().default(on)))
  .prefault({});
