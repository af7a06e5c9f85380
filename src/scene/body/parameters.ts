// The numbers of the bodies that a layer can have in place of its plates.

import { hertz, inUnit, wholeNumber, type Parameter } from '../../formats/parameter';
import { PLATE_PARAMETERS } from '../parameters';

const side = (label: string): Parameter => ({
  ...PLATE_PARAMETERS.length,
  label,
  hint: 'A larger volume sounds lower and denser.',
  span: [0.02, 5],
});

const tauD: Parameter = {
  label: 'Decay τd',
  hint: 'The cycles in which each mode falls to 37 %. 3 is a dull knock, and 300 rings like metal.',
  limits: [0.2, 1e5],
  span: [1, 3000],
  scale: 'log',
  unit: '',
};

export const BAR_PARAMETERS = {
  fundamental: {
    ...hertz('Bar pitch', 'The fundamental: the frequency of the bar’s lowest mode.', 1, 20_000),
    span: [30, 4000],
  },
  partials: {
    ...wholeNumber('Partials', 'How many of the bar’s modes sound, with the fundamental.', 1, 128),
    span: [1, 32],
    scale: 'log',
  },
  tauD,
} satisfies Record<string, Parameter>;

export const VOLUME_PARAMETERS = {
  length: side('Box length'),
  width: side('Box width'),
  height: side('Box height'),
  soundSpeed: {
    label: 'Speed c',
    hint: 'The speed of sound in the volume: 343 in air, 1480 in water, about 4000 in wood.',
    limits: [10, 20_000],
    span: [100, 6000],
    scale: 'log',
    unit: 'm/s',
  },
  tauD,
  modeCount: { ...PLATE_PARAMETERS.modeCount, label: 'Box modes' },
} satisfies Record<string, Parameter>;

export const LIST_PARAMETERS = {
  transpose: {
    ...inUnit('linear', 'st')('Transpose', 'Moves all modes of the list, in semitones.', -48, 48),
    span: [-24, 24],
  },
  sustain: {
    ...inUnit('log', '×')('Sustain', 'Multiplies the T60 of all modes of the list.', 0.01, 100),
    span: [0.05, 20],
  },
} satisfies Record<string, Parameter>;

/** The columns of a list. */
export const MODE_PARAMETERS = {
  frequency: hertz('Frequency', 'The undamped frequency.', 0.01, 1e6),
  t60: inUnit('log', 's')('T60', 'The time in which the mode falls by 60 dB.', 1e-5, 1e4),
  gain: {
    label: 'Gain',
    hint: 'The amplitude after a strike. While levels are matched, only the ratios count.',
    limits: [-1000, 1000],
    scale: 'linear',
    unit: '',
  },
} satisfies Record<string, Parameter>;
