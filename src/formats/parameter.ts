import * as z from 'zod';
import { clamp, geometricLerp, lerp } from '../dsp/math';
import { mapValues } from './document';

/** A number that users can set. Its slider, validation, OSC address and mappings all derive from this. */
export interface Parameter {
  label: string;
  /** What it does to the sound, in a sentence. */
  hint: string;
  /** The values that are accepted, in SI units. */
  limits: readonly [number, number];
  /** The part of `limits` that a slider covers, if not all of it. */
  span?: readonly [number, number];
  scale: 'linear' | 'log';
  /** The unit on screen, and the SI value of one such unit. */
  unit: string;
  unitSize?: number;
  integer?: boolean;
}

type Limits = Parameter['limits'];

/** Returns a function that makes parameters on one scale, in one unit. */
export const inUnit =
  (scale: Parameter['scale'], unit: string, unitSize?: number) =>
  (label: string, hint: string, min: number, max: number, span?: Limits): Parameter => ({
    label,
    hint,
    limits: [min, max],
    scale,
    unit,
    ...(unitSize && { unitSize }),
    ...(span && { span }),
  });

export const unitless = inUnit('linear', '');
export const decibels = inUnit('linear', 'dB');
export const hertz = inUnit('log', 'Hz');

/** Lengths are kept in metres, as their limits are, and shown in millimetres. */
export const millimetres = inUnit('linear', 'mm', 1e-3);
export const logMillimetres = inUnit('log', 'mm', 1e-3);

export const fraction = (label: string, hint: string, max = 1): Parameter =>
  inUnit('linear', '%', 0.01)(label, hint, 0, max);

export const wholeNumber = (label: string, hint: string, min: number, max: number): Parameter => ({
  ...unitless(label, hint, min, max),
  integer: true,
});

/** Goes from one value to another as the parameter's slider does. */
export const between = ({ scale }: Parameter, from: number, to: number, amount: number): number =>
  (scale === 'log' ? geometricLerp : lerp)(from, to, amount);

export const spanOf = (parameter: Parameter) => parameter.span ?? parameter.limits;

export function parameterSchema({ limits: [min, max], integer }: Parameter) {
  return (integer ? z.int() : z.number()).min(min).max(max);
}

/** The shape of an object's schema: the parameters that `defaults` names, in its order. */
export const withDefaults = <Key extends string>(
  parameters: Record<NoInfer<Key>, Parameter>,
  defaults: Record<Key, number>,
) => mapValues(defaults, (value, key) => parameterSchema(parameters[key]).default(value));

/** The nearest accepted value. */
export function constrain({ limits: [min, max], integer }: Parameter, value: number): number {
  return clamp(integer ? Math.round(value) : value, min, max);
}

/** The value at `position`, from 0 to 1, along the parameter's slider. */
export function valueAt(parameter: Parameter, position: number): number {
  const [low, high] = spanOf(parameter);
  return constrain(parameter, between(parameter, low, high, position));
}

export function positionOf(parameter: Parameter, value: number): number {
  const warp = parameter.scale === 'log' ? Math.log : (linear: number) => linear;
  const [low, high] = spanOf(parameter);
  return (warp(clamp(value, low, high)) - warp(low)) / (warp(high) - warp(low));
}

/** Three significant digits, but never fewer than the whole number has. */
export function formatNumber(value: number): string {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** The value in the unit on screen. */
export function formatValue({ unit, unitSize = 1 }: Parameter, value: number): string {
  const shown = value / unitSize;
  return unit === 'dB' || unit === '%' ? String(Number(shown.toFixed(1))) : formatNumber(shown);
}

export const formatWithUnit = (parameter: Parameter, value: number): string =>
  `${formatValue(parameter, value)} ${parameter.unit}`.trim();
