/** A mode as found in a recording. `gain` is its amplitude at the tap, where full scale is 1. */
export interface MeasuredMode {
  frequency: number;
  t60: number;
  gain: number;
}
