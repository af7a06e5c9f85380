// The switches of feedback control and equalisation (sections 4.2 and 4.3).

import * as z from 'zod';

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

const eachStage = <T>(value: (stage: Stage) => T) =>
  Object.fromEntries(
    Object.keys(STAGE_LABELS).map((stage) => [stage, value(stage as Stage)]),
  ) as Record<Stage, T>;

export const onlyStages = (...on: Stage[]): Stages => eachStage((stage) => on.includes(stage));

export const ALL_STAGES: Stages = eachStage(() => true);
export const GUARD_ONLY = onlyStages('guard');

export const stagesSchema = z
  .strictObject(eachStage((stage) => z.boolean().default(GUARD_ONLY[stage])))
  .prefault({});
