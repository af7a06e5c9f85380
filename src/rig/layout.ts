// Where a table's transducers sit, and which channel each one uses.

import * as z from 'zod';
import { MAX_CHANNELS } from '../../wasm/protocol/engine';
import { mapValues, refuseRepeats } from '../formats/document';
import { logMillimetres, parameterSchema } from '../formats/parameter';
import { TABLE_SIZE } from '../plate/plate';

export const TRANSDUCER_KINDS = ['pickup', 'exciter', 'loudspeaker', 'microphone'] as const;
export type TransducerKind = (typeof TRANSDUCER_KINDS)[number];

const side = (label: string, hint: string) => logMillimetres(label, hint, 0.1, 3);

export const SIZE_PARAMETERS = {
  length: side('Length', 'The part of the surface that is free to move, from left to right.'),
  width: side('Width', 'The part of the surface that is free to move, from front to back.'),
};

export const sizeSchema = z
  .strictObject(mapValues(SIZE_PARAMETERS, parameterSchema))
  .default(TABLE_SIZE);

/** Loudspeakers and microphones may stand beside the plate. */
const coordinate = z.number().min(-1).max(2);

/** Counted from 0. Input channels 2n and 2n + 1 are the two sides of input device n. */
export const channelSchema = z
  .int()
  .min(0)
  .max(MAX_CHANNELS - 1);

const transducerSchema = z.strictObject({
  kind: z.enum(TRANSDUCER_KINDS),
  x: coordinate,
  y: coordinate,
  channel: channelSchema,
});

export type Transducer = z.output<typeof transducerSchema>;

export interface Layout {
  size: z.output<typeof sizeSchema>;
  transducers: Transducer[];
}

export const isInput = ({ kind }: Pick<Transducer, 'kind'>): boolean =>
  kind === 'pickup' || kind === 'microphone';

export const transducersSchema = z
  .array(transducerSchema)
  .max(2 * MAX_CHANNELS)
  .superRefine((transducers, context) => {
    const sockets = transducers.map((one) => `${isInput(one) ? 'in' : 'out'} ${one.channel}`);
    refuseRepeats(context, sockets, (index) => [index, 'channel']);
  });

export const ofKind = ({ transducers }: Layout, ...kinds: TransducerKind[]): Transducer[] =>
  transducers.filter(({ kind }) => kinds.includes(kind));

const channelsUpTo = (transducers: Transducer[]) =>
  Math.max(0, ...transducers.map(({ channel }) => channel + 1));

export const inputChannelCount = (layout: Layout): number =>
  channelsUpTo(ofKind(layout, 'pickup', 'microphone'));

export const outputChannelCount = (layout: Layout): number =>
  channelsUpTo(ofKind(layout, 'exciter', 'loudspeaker'));

/** The stereo pair that an input channel arrives in. Only channels of one stream share a delay. */
export const streamOf = (channel: number): number => channel >> 1;

/** As users count: "pickup on input 3". */
export const describeTransducer = (transducer: Transducer): string =>
  `${transducer.kind} on ${isInput(transducer) ? 'input' : 'output'} ${transducer.channel + 1}`;

/** The part of the plane that the editor shows, with the plate from 0 to 1. */
export const SURROUNDINGS = { x: [-0.22, 1.22], y: [-0.44, 1.24] } as const;

/** Pickups and exciters are stuck to the plate. The others stand on it or beside it. */
export const reachOf = (kind: TransducerKind) =>
  kind === 'pickup' || kind === 'exciter' ? ({ x: [0, 1], y: [0, 1] } as const) : SURROUNDINGS;

/** The lowest input or output that nothing uses. */
export function freeChannel({ transducers }: Layout, kind: TransducerKind): number | undefined {
  const rivals = transducers.filter((other) => isInput(other) === isInput({ kind }));
  const channels = Array.from({ length: MAX_CHANNELS }, (_, channel) => channel);
  return channels.find((channel) => rivals.every((other) => other.channel !== channel));
}

const ACROSS = [0.3, 0.7, 0.15, 0.85, 0.42, 0.58];
const ON_PLATE = [0.3, 0.7, 0.15, 0.85, 0.45];
const ROWS = { pickup: ON_PLATE, exciter: ON_PLATE, loudspeaker: [1.13], microphone: [-0.3] };

/** Where a new transducer goes: far from the others, and off the middle lines, where modes have nodes. */
export function freePlace({ size, transducers }: Layout, kind: TransducerKind) {
  const room = ({ x, y }: { x: number; y: number }) =>
    Math.min(
      ...transducers.map((t) => Math.hypot((t.x - x) * size.length, (t.y - y) * size.width)),
    );
  return ROWS[kind]
    .flatMap((y) => ACROSS.map((x) => ({ x, y })))
    .reduce((best, place) => (room(place) > room(best) ? place : best));
}
