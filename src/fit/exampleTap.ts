// Something to try with no microphone and no file.

import { seededRandom, TAU } from '../dsp/math';
import type { Wav } from '../formats/wav';
import { plateModes } from '../plate/modes';
import { allEdges, type Plate } from '../plate/plate';
import { Solutions } from '../plate/solutions';
import { plateSolver } from '../plate/solver';
import { DEFAULT_PLATE } from '../scene/scene';
import { resynthesise } from './fitTap';

const SAMPLE_RATE = 48_000;
const LEAD_FRAMES = 0.3 * SAMPLE_RATE;
const TAP_FRAMES = 2 * SAMPLE_RATE;
const HUM = { frequency: 50, gain: 0.002 };
const NOISE = 0.001;

const EXAMPLE_PLATE: Plate = {
  ...DEFAULT_PLATE,
  material: 'aluminium',
  length: 0.3,
  width: 0.2,
  thickness: 0.003,
  edges: allEdges('free'),
  viscousDamping: 3,
  solver: 'ritz',
};

/** The plate's lowest modes, with the noise and hum of a modest recording. */
export function exampleTap(): Wav {
  const random = seededRandom(1);
  const modes = plateModes(EXAMPLE_PLATE, new Solutions(plateSolver()), 16).modes.map(
    ({ frequency, t60 }) => ({
      frequency,
      t60,
      gain: 0.08 * 10 ** -random(),
      phase: -TAU / 4,
    }),
  );
  const signal = new Float32Array(LEAD_FRAMES + TAP_FRAMES);
  signal.set(resynthesise(modes, SAMPLE_RATE, TAP_FRAMES), LEAD_FRAMES);
  const hum = (n: number) => HUM.gain * Math.sin((TAU * HUM.frequency * n) / SAMPLE_RATE);
  const recorded = signal.map((x, n) => x + hum(n) + NOISE * (random() - random()));
  return { sampleRate: SAMPLE_RATE, channels: [recorded] };
}
