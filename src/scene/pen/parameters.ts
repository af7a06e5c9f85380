// The numbers that describe a surface and the pen (Müller-Tomfelde and Münch 2001, section 3).

import { DEGREE } from '../../dsp/math';
import {
  decibels,
  fraction,
  hertz,
  inUnit,
  logMillimetres,
  type Parameter,
} from '../../formats/parameter';

const pitch = (label: string, hint: string) => hertz(label, hint, 100, 16_000);

const octaves = inUnit('linear', 'oct');
const duration = (label: string, hint: string) =>
  inUnit('log', 'ms', 1e-3)(label, hint, 2e-5, 0.02);
const angle = (label: string, hint: string) =>
  inUnit('linear', '°', DEGREE)(label, hint, -Math.PI, Math.PI);

export const SURFACE_PARAMETERS = {
  level: decibels('Loudness', 'The level of strokes on this surface.', -40, 6),
  roughness: fraction('Roughness', 'From an even hiss to single asperities alone.'),
  density: {
    label: 'Asperities',
    hint: 'Peaks per metre. Times the speed, this is the rate of the pulses.',
    limits: [5, 20_000],
    scale: 'log',
    unit: '1/m',
  },
  grain: fraction('Grain', 'How many fewer asperities a stroke meets along the grain.'),
  grainAngle: angle('Grain angle', 'The direction of the grain, anticlockwise from the x axis.'),
  centre: pitch('Hiss pitch', 'The centre of the micro texture’s band.'),
  bandwidth: octaves('Hiss width', 'The width of the micro texture’s band.', 0.25, 8),
  slope: {
    label: 'Hiss slope',
    hint: 'The slope of the noise within its band: 0 is white, −3 pink and −6 brown.',
    limits: [-6, 6],
    scale: 'linear',
    unit: 'dB/oct',
  },
  pulseCentre: pitch('Pulse pitch', 'The centre frequency of an asperity’s pulse.'),
  pulseWidth: duration('Pulse width', 'How long the tip takes to pass an asperity.'),
  smoothing: duration('Pulse edge', 'The time constant of a pulse’s edges. Shorter is crisper.'),
  rateSpread: fraction('Vary rate', 'The standard deviation of the spacing of asperities.'),
  widthSpread: fraction('Vary width', 'The standard deviation of the pulse width.'),
  centreSpread: octaves('Vary pitch', 'The standard deviation of the pulse pitch.', 0, 1),
  amplitudeSpread: fraction('Vary height', 'The standard deviation of the pulse amplitude.'),
} satisfies Record<string, Parameter>;

export const PEN_PARAMETERS = {
  plateLevel: decibels('Plate', 'How hard strokes drive the plate. −60 dB is off.', -60, 6),
  tubeLevel: decibels('Pen', 'The level of the pen’s own sound. −60 dB is off.', -60, 6),
  impact: fraction('Pen down', 'The knock of the pen as it lands.'),
  border: fraction('Borders', 'The tick of the pen as it crosses into another zone.'),
  push: decibels('Push', 'How much louder a pen is pushed than pulled, at a lean of 30°.', 0, 9),
  lean: angle('Lean', 'Where the pen leans if the device does not say: −45° in a right hand.'),
  tubeLength: logMillimetres(
    'Length',
    'The length of the pen’s tube. Twice as long is an octave lower.',
    0.02,
    0.5,
  ),
  soundSpeed: {
    label: 'Speed c',
    hint: 'The speed of sound along the pen: 343 m/s if it is hollow.',
    limits: [200, 6000],
    scale: 'log',
    unit: 'm/s',
  },
  reflection: fraction(
    'Ring',
    'The share of a wave that comes back in the tube. A narrow one rings more.',
    0.95,
  ),
} satisfies Record<string, Parameter>;
