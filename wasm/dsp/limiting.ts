/** Whether the input clip, the voices' overload bleed and the limiter act. See `Setting.Limiting`. */
export let limiting = true;

export function setLimiting(on: bool): void {
  limiting = on;
}
