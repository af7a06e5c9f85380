// What a rig asks of a host: its format and its input devices.

import { validCalibration } from '../rig/calibration';
import { inputChannelCount, ofKind, outputChannelCount, type Layout } from '../rig/layout';
import type { InputDevice, Rig } from '../rig/rig';
import { TABLE_SAMPLE_RATE } from '../rig/station';

/** A host keeps its format for life. */
export interface HostFormat {
  virtual: boolean;
  /** Without it, any rate will do. */
  sampleRate?: number;
  /** The channels that go to the sound card. The virtual table is heard in stereo. */
  outputCount: number;
  /** Whether each output must reach the socket of its own number, and no other. */
  discrete: boolean;
}

export const inputStreamCount = (layout: Layout) => Math.ceil(inputChannelCount(layout) / 2);

/** One microphone and a pair of loudspeakers, as on a laptop. Any device will do for these. */
export const isPlain = (rig: Rig): boolean =>
  rig.soundCard === 'system' &&
  ofKind(rig, 'exciter').length === 0 &&
  inputChannelCount(rig) <= 2 &&
  outputChannelCount(rig) <= 2;

export function formatOf(rig: Rig, measuring = false): HostFormat {
  const virtual = rig.soundCard === 'virtual';
  const fixedRate =
    virtual || measuring || ofKind(rig, 'exciter').length > 0 || validCalibration(rig);
  return {
    virtual,
    sampleRate: fixedRate ? TABLE_SAMPLE_RATE : undefined,
    outputCount: virtual ? 2 : Math.max(2, outputChannelCount(rig)),
    discrete: !virtual && !isPlain(rig),
  };
}

export const satisfies = (given: HostFormat, wanted: HostFormat): boolean =>
  given.virtual === wanted.virtual &&
  given.outputCount === wanted.outputCount &&
  given.discrete === wanted.discrete &&
  given.sampleRate === (wanted.sampleRate ?? given.sampleRate);

/** Stands for whatever the system offers. */
export const DEFAULT_INPUT: InputDevice = { id: 'default', label: 'Default microphone' };

/** Stands for each pair of JACK's inputs, which are always open. */
export const JACK_INPUT: InputDevice = { id: 'jack', label: 'JACK' };

export const findDevice = (devices: InputDevice[], wanted: InputDevice) =>
  devices.find(({ id }) => id === wanted.id) ?? devices.find(({ label }) => label === wanted.label);
