// Where a table's transducers sit, and which channel each one uses.

import * as z from 'zod';
import { MAX_CHANNELS } from '../../wasm/protocol';
import { parameterSchema, type Parameter } from '../formats/parameter';

export const TRANSDUCER_KINDS = ['pickup', 'exciter', 'loudspeaker', 'microphone'] as const;
export type TransducerKind = (typeof TRANSDUCER_KINDS)[number];

const side = (label: string, hint: string): Parameter => ({
  label,
  hint,
  limits: [0.1, 3],
  scale: 'log',
  unit: 'mm',
  unitSize: 1e-3,
});

export const SIZE_PARAMETERS = {
  length: side('Length', 'The part of the surface that is free to move, from left to right.'),
  width: side('Width', 'The part of the surface that is free to move, from front to back.'),
};

/** The default is the paper's table, DIN A2. */
export const sizeSchema = z
  .strictObject({
    length: parameterSchema(SIZE_PARAMETERS.length),
    width: parameterSchema(SIZE_PARAMETERS.width),
  })
  .default({ length: 0.594, width: 0.42 });

/** Loudspeakers and microphones may stand beside the plate. */
const coordinate = z.number().min(-1).max(2);

const transducerSchema = z.strictObject({
  kind: z.enum(TRANSDUCER_KINDS),
  x: coordinate,
  y: coordinate,
  /** Counted from 0. Input channels 2n and 2n + 1 are the two sides of input device n. */
  channel: z
    .int()
    .min(0)
    .max(MAX_CHANNELS - 1),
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
  .superRefine((transducers, context) =>
    transducers.forEach((one, index) => {
      const same = (other: Transducer) =>
        other.channel === one.channel && isInput(other) === isInput(one);
      if (transducers.findIndex(same) === index) return;
      context.addIssue({ code: 'custom', path: [index, 'channel'], message: 'is used twice' });
    }),
  );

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
