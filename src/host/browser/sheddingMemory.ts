// What the page, the shedding worker and the audio thread share. Whole numbers only, because
// reading a fraction could allocate on the audio thread.

export enum Shed {
  /** Written by the page, in `CEILING_STEPS` of a core. */
  Ceiling,
  /** Written by the worker, for `Setting.WorkBudget`. */
  Budget,
  Count,
}

export const CEILING_STEPS = 1000;

export interface SheddingSetup {
  task: Int32Array;
  meters: Float32Array;
  /** Indexed by `Shed`. */
  shared: Int32Array;
}
