// What a calibration leaves in the rig.

import * as z from 'zod';
import * as limits from '../../wasm/protocol/engine';
import { samplesSchema } from '../formats/samples';
import { channelSchema as channel, type Layout } from './layout';

export const calibrationSchema = z.strictObject({
  sampleRate: z.int().min(8000).max(192_000),
  /** The `wiringOf` the rig that was measured. */
  wiring: z.string().max(4096),
  /** The `sourceOf` the rig, if the page measured it. */
  source: z.string().optional(),
  /** By input stream: frames from an output sample to the first tap of its paths. A first guess. */
  delays: z.array(z.int().min(limits.MIN_DELAY).max(limits.MAX_DELAY)).max(limits.MAX_STREAMS),
  /** Impulse responses from output channels to pickups and microphones, at their true gain. */
  paths: z
    .array(
      z.strictObject({
        input: channel,
        output: channel,
        response: samplesSchema(limits.MAX_PATH_TAPS),
      }),
    )
    .max(limits.MAX_CHANNELS ** 2),
  /** For the outputs that distort: a drive of x reaches the paths as x + square·x² − cube·x³. */
  curves: z
    .array(
      z.strictObject({
        output: channel,
        square: z.number().min(-limits.MAX_SQUARE).max(limits.MAX_SQUARE),
        cube: z.number().min(0).max(limits.MAX_CUBE),
      }),
    )
    .max(limits.MAX_CHANNELS)
    .optional(),
  equalisers: z
    .array(z.strictObject({ output: channel, response: samplesSchema(limits.MAX_EQUALISER_TAPS) }))
    .max(limits.MAX_CHANNELS)
    .default([]),
  notches: z
    .array(
      z.strictObject({
        frequency: z.number().min(20).max(20_000),
        /** In Hz. */
        bandwidth: z.number().min(0.5).max(2000),
        /** In dB. */
        gain: z.number().min(-60).max(0),
      }),
    )
    .max(limits.MAX_NOTCHES)
    .default([]),
  /** The highest safe sum of input gain and master level in dB, for the scene that was rung out. */
  safeGain: z.number().min(-200).max(200).optional(),
  /** By how many dB the ring-out fell short of the gain that the paths allow. Other scenes lose as much. */
  shortfall: z.number().min(0).max(400).optional(),
});

/** The calibration of the table that is not in use, real or virtual, and the gain that it had. */
export const setAsideSchema = z.strictObject({
  calibration: calibrationSchema,
  /** Input gain plus master level, in dB. */
  gain: z.number().min(-200).max(200).optional(),
});

export type Calibration = z.output<typeof calibrationSchema>;
export type Curve = NonNullable<Calibration['curves']>[number];
export type Notch = Calibration['notches'][number];

interface Wired extends Layout {
  soundCard: 'system' | 'virtual';
}

/** What a calibration depends on. A drawing only describes a real table, but it builds a virtual one. */
export function wiringOf({ soundCard, size, transducers }: Wired): string {
  const virtual = soundCard === 'virtual';
  const parts = transducers.map(
    ({ kind, channel, x, y }) => `${kind}${channel}${virtual ? `@${x},${y}` : ''}`,
  );
  return [soundCard, ...(virtual ? [size.length, size.width] : []), ...parts.sort()].join(' ');
}

interface Calibrated extends Wired {
  calibration?: Calibration;
  setAside?: z.output<typeof setAsideSchema>;
}

const isOwn = ({ soundCard }: Wired, { wiring }: Calibration) =>
  wiring.startsWith('virtual') === (soundCard === 'virtual');

/** The calibration of the rig's kind of table, real or virtual, even if it is out of date. */
export const ownCalibration = (rig: Calibrated) =>
  [rig.calibration, rig.setAside?.calibration].find((one) => one && isOwn(rig, one));

/** The rig's calibration, unless the rig was rewired after it. It is kept, for when that is undone. */
export function validCalibration(rig: Calibrated) {
  const calibration = ownCalibration(rig);
  return calibration?.wiring === wiringOf(rig) ? calibration : undefined;
}

/** What a rig holds: at most one calibration of the real table, and one of the virtual. */
const heldBy = ({ calibration, setAside }: Calibrated) =>
  [calibration && { calibration }, setAside].filter((one) => one !== undefined);

export const calibrationsIn = (rig: Calibrated) => heldBy(rig).map((one) => one.calibration);

/** Replaces or removes the calibration of the rig's kind of table, and keeps that of the other kind. */
export function withCalibration<Rig extends Calibrated>(rig: Rig, calibration?: Calibration): Rig {
  const setAside = heldBy(rig).find((one) => !isOwn(rig, one.calibration));
  const next: Rig = { ...rig, calibration, setAside };
  if (!calibration) delete next.calibration;
  if (!setAside) delete next.setAside;
  return next;
}

/** Takes the older rig's calibration for each kind of table, real or virtual, that the rig has none of. */
export function withCalibrationsFrom<Rig extends Calibrated>(rig: Rig, older: Calibrated): Rig {
  const held = [...heldBy(rig), ...heldBy(older)];
  const own = held.find((one) => isOwn(rig, one.calibration));
  const setAside = held.find((one) => !isOwn(rig, one.calibration));
  return withCalibration({ ...rig, calibration: undefined, setAside }, own?.calibration);
}
