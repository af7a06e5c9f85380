/** The probe's part of the meters, from `Meter.Probe` on. */
export const PROBE_METERS = 16;
