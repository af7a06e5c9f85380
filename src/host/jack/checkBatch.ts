// Nothing from the page's socket goes on to the engine until all of its batch has passed these checks.

import * as z from 'zod';
import { MAX_CHANNELS } from '../../../wasm/protocol/engine';
import { TABLE_INBOX_WORDS } from '../../../wasm/protocol/table';
import { isRecord, listOf, validate } from '../../formats/document';
import { InputError, quoted } from '../../formats/errors';
import { KEPT_SOLUTIONS } from '../../plate/solutions';
import { adaptedSchema } from '../../rig/adapted';
import { calibrationSchema } from '../../rig/calibration';
import { parseRig } from '../../rig/rig';
import { LIMITS, parseScene, zoneSchema, type Zone } from '../../scene/scene';
import type { PerformerCalls } from '../host';
import { applyChange, type SceneChange } from '../live/performerCalls';
import { count, samples, solutionSchema } from './checkSolution';
import { FEED_FRAMES, MAX_CALLS, type Call, type HostCalls } from './protocol';

/** 22 s at 48 kHz. */
const MAX_TAKE_FRAMES = 2 ** 20;
/** In dB. A ring-out turns the master down, and the input up by as much, far beyond their sliders. */
const MAX_INPUT_GAIN = 130;

const optional = <T extends z.ZodType>(schema: T) =>
  schema.nullish().transform((value) => value ?? undefined);

const number = z.number();
/** Devices leave some readings out in this way, and the drivers know what to do. */
const reading = number.or(z.nan());
const id = z.int();
const level = (highest: number) => number.max(highest).or(z.literal(-Infinity));
const zoneId = z.string().max(LIMITS.nameLength);
const position = { x: number, y: number, zone: zoneId.optional() };
const probePoint = z.tuple([reading, reading]);

/** The performer takes a rig's levels from `setLevels` alone, so those that come here count for nothing. */
const rigSettings = z
  .record(z.string(), z.unknown())
  .transform(({ inputGain, gateThreshold, masterLevel, ...rig }) => parseRig(rig));

const take = z.object({
  signals: listOf(optional(samples(MAX_TAKE_FRAMES)), 0, MAX_CHANNELS),
  frames: count(MAX_TAKE_FRAMES),
  inputCount: count(MAX_CHANNELS),
  outputCount: count(MAX_CHANNELS),
});

type Method = Exclude<keyof PerformerCalls | keyof HostCalls, 'setScene' | 'setRouting' | 'leave'>;

const ARGUMENTS: Record<Method, z.ZodType[]> = {
  addSolutions: [listOf(solutionSchema, 0, 2 * KEPT_SOLUTIONS)],
  setRig: [rigSettings],
  setCalibration: [optional(calibrationSchema), optional(adaptedSchema)],
  setLevels: [
    z.object({ inputGain: level(MAX_INPUT_GAIN), gateThreshold: level(0), masterLevel: level(0) }),
    optional(z.boolean()),
  ],
  setExtraDecay: [number.min(0)],
  setExcitation: [z.object(position)],
  setSolo: [
    optional(z.object({ zone: zoneId, layer: count(LIMITS.layers), mode: count(2 ** 16) })),
  ],
  strike: [z.object(position), optional(number), optional(number.min(0).max(1))],
  tellPens: [
    z.union([
      z.object({ id, lifted: z.literal(true) }),
      z.object({
        ...position,
        id,
        time: reading,
        pressure: reading.optional(),
        tilt: z.tuple([reading, reading]).optional(),
        landing: number.min(0).max(1).optional(),
      }),
    ]),
  ],
  tellProbe: [
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('start'), at: probePoint }),
      z.object({ kind: z.enum(['move', 'reach']), at: probePoint, time: reading }),
      z.object({ kind: z.literal('stop') }),
    ]),
  ],
  open: [
    z.object({
      virtual: z.boolean(),
      sampleRate: z.int().min(8000).max(192_000).optional(),
      outputCount: count(MAX_CHANNELS).min(1),
      discrete: z.boolean(),
    }),
  ],
  alive: [],
  settle: [id],
  startTake: [id, take],
  preview: [id, samples(MAX_TAKE_FRAMES)],
  stopTake: [id],
  sendToTable: [samples(TABLE_INBOX_WORDS)],
  setMonitor: [samples(2 * MAX_CHANNELS)],
  setLoadCeiling: [number.min(0).max(1)],
  setTemporary: [z.boolean()],
  setListening: [z.boolean()],
  watch: [z.enum(['load', 'scopes', 'outputs']), z.boolean()],
  tap: [optional(count(MAX_CHANNELS - 1))],
  feed: [samples(FEED_FRAMES), samples(FEED_FRAMES)],
  stopFeed: [],
};

function checkCall({ method, args }: Record<string, unknown>): Call {
  if (typeof method !== 'string' || !Object.hasOwn(ARGUMENTS, method)) {
    throw new InputError(`${quoted(method)} is not a known call.`);
  }
  const schemas = ARGUMENTS[method as Method];
  if (!Array.isArray(args) || args.length > schemas.length) {
    throw new InputError(`${method} takes a list of up to ${schemas.length} arguments.`);
  }
  const all = z.object({ [method]: z.tuple(schemas as [z.ZodType]) });
  const given = schemas.map((_, i) => args[i] ?? null);
  return { method, args: validate(all, { [method]: given })[method] } as Call;
}

/** All of a scene but its zones. A study silences the probe with a level that no file may hold. */
function checkSettings(given: Record<string, unknown>, anyZone: Zone): SceneChange['changed'] {
  const { level, ...probe } = isRecord(given.probe) ? given.probe : {};
  const isSilent = level === -Infinity;
  const { zones, ...scene } = parseScene({
    ...given,
    ...(isSilent && { probe }),
    zones: [anyZone],
  });
  return isSilent ? { ...scene, probe: { ...scene.probe, level } } : scene;
}

/** Zones that were sent before have been checked before, which matters with a thousand of them. */
function checkScene({ changed, zones }: Record<string, unknown>, known: Zone[]): SceneChange {
  const place = z
    .int()
    .min(0)
    .max(known.length - 1);
  const schema = z.object({ zones: listOf(z.union([zoneSchema, place]), 1, LIMITS.zones) });
  const checked = validate(schema, { zones }).zones;
  const all = checked.map((zone) => (typeof zone === 'number' ? known[zone] : zone));
  if (new Set(all.map((zone) => zone.id)).size < all.length) {
    throw new InputError('Two zones have the same id.');
  }
  return { changed: checkSettings(isRecord(changed) ? changed : {}, all[0]), zones: checked };
}

/** Checks one page's batches in turn. The function that it returns throws an error that names the cause. */
export function batchChecker(): (batch: unknown) => Call[] {
  let zones: Zone[] | undefined;
  return (batch) => {
    let now = zones ?? [];
    const entries = validate(listOf(z.record(z.string(), z.unknown()), 1, MAX_CALLS), batch);
    const calls = entries.map((entry, index): Call => {
      const opens = zones === undefined && index === 0;
      if (opens !== (entry.method === 'open')) {
        throw new InputError('“open” must be the first call, and no other.');
      }
      if ('method' in entry) return checkCall(entry);
      const change = checkScene(entry, now);
      now = applyChange(now, change).zones;
      return change;
    });
    zones = now;
    return calls;
  };
}
