import { VirtualLoop } from '../host/offline/virtualLoop';
import { encodeSamples } from '../formats/samples';
import { wiringOf } from '../rig/calibration';
import { ofKind } from '../rig/layout';
import { presetRig } from '../rig/rig';
import { PRE_ROLL } from '../rig/roundTrip';
import { IDEAL } from '../rig/virtual/flaws';
import { parseScene } from '../scene/scene';
import { ALUMINIUM } from './aluminium';
import { engineModule } from './engine';

export { ALUMINIUM };

/** A virtual table whose loop is open, until a test gives it an input gain. `table` is `LoopOptions`. */
export function virtualLoop(
  preset = 'paper',
  changes = {},
  seed = 1,
  plate = ALUMINIUM,
  table = {},
) {
  const rig = presetRig(preset, { soundCard: 'virtual', masterLevel: 0, ...changes });
  const open = { ...rig, inputGain: changes.inputGain ?? -Infinity };
  return { rig, loop: new VirtualLoop(engineModule, parseScene(plate), open, seed, table) };
}

/** The same with no distortion, hum or fractional delays, for tests of exact arithmetic. */
export const idealLoop = (preset, changes, seed, plate, table = {}) =>
  virtualLoop(preset, changes, seed, plate, { ...table, flaws: IDEAL });

/**
 * The true paths of an ideal table, read off clicks with its noise switched off. With `table.flaws`,
 * they are those of that table for small signals.
 */
export function exactCalibration(preset = 'paper', seed = 1, taps = 4096, table = {}) {
  const flaws = { ...IDEAL, fractionalDelays: table.flaws?.fractionalDelays ?? false };
  const { rig, loop } = virtualLoop(preset, {}, seed, ALUMINIUM, { ...table, flaws });
  loop.operator.setConverters(0);
  const delays = loop.operator.delays.map((delay) => delay - PRE_ROLL);
  const paths = ofKind(rig, 'exciter', 'loudspeaker').flatMap(({ channel: output }) => {
    const { inputs, outputs } = loop.run(
      24_000,
      Object.assign([], { [output]: Float32Array.of(0.5) }),
    );
    const played = outputs[output].indexOf(0.5);
    return ofKind(rig, 'pickup').map(({ channel: input }) => {
      const start = played + delays[input >> 1];
      const response = inputs[input].slice(start, start + taps).map((sample) => 2 * sample);
      return { input, output, response: encodeSamples(response) };
    });
  });
  return { sampleRate: 48_000, wiring: wiringOf(rig), delays, paths, equalisers: [], notches: [] };
}
