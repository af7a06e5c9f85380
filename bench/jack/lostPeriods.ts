// A probe sends noise through `altar` and through jack_thru, a C client that only copies, in the same
// periods. A period that comes back silent, or as a copy of the one before, was lost.

import { startAltar, startPeer, wiredTo } from '../../e2e/jack/programs';
import type { JackKind } from '../../e2e/jack/servers';
import { seededRandom } from '../../src/dsp/math';
import type { Figure } from '../measure';
import { HEAVY_SCENE, paperRig, startThru, withJack } from './studio';

const FRAMES = 20 * 48_000;
/** The probe's channel for jack_thru. The rig has no use for that output, nor a pickup on that input. */
const THRU = 7;

function countLost(samples: Float32Array, period: number): number {
  let lost = 0;
  // The first periods hold what came before the noise.
  for (let at = 8 * period; at + period <= samples.length; at += period) {
    const block = samples.subarray(at, at + period);
    if (block.every((x) => x === 0) || block.every((x, i) => x === samples[at - period + i]))
      lost++;
  }
  return lost;
}

const measure = (kind: JackKind, period: number) =>
  withJack(kind, { period, patient: false }, async (server, keep) => {
    const { env, tool } = server;
    const probe = keep(await startPeer(env, 'probe'));
    keep(await startThru(server));
    keep(await startAltar(env, { scene: HEAVY_SCENE, rig: wiredTo('probe', await paperRig()) }));
    await tool('jack_connect', `probe:out_${THRU + 1}`, 'jack_thru:input_1');
    await tool('jack_connect', 'jack_thru:output_1', `probe:in_${THRU + 1}`);

    const random = seededRandom(1);
    const noise = Float32Array.from({ length: FRAMES }, () => 0.02 * (random() - 0.5));
    const signals = Array<Float32Array>(THRU + 1).fill(noise);
    // The engine first seeks a feedback that is not there, and opens its inputs when it has given up.
    await probe.exchange(FRAMES / 2, signals);
    const heard = await probe.exchange(FRAMES, signals);
    return [heard[0], heard[THRU]].map((samples) => countLost(samples, period));
  });

export async function* lostPeriods(): AsyncIterable<Figure> {
  for (const kind of ['jackd', 'PipeWire'] as const) {
    for (const period of [32, 64, 128]) {
      const [altar, thru] = await measure(kind, period);
      const unit = `of ${FRAMES / period}`;
      yield { name: `${kind} at ${period}: altar`, value: altar, unit };
      yield { name: `${kind} at ${period}: jack_thru`, value: thru, unit };
    }
  }
}
