// One virtual table of the paper's layout with the usual flaws, calibrated as a user would, and loops to play on it.

import { Setting, SHORT_LOOKAHEAD } from '../../wasm/protocol/engine';
import { dbToGain } from '../../src/dsp/math';
import { meanPower } from '../../src/dsp/spectrum';
import { PAPER_ROUND_TRIP } from '../../src/engine/tableOperator';
import { VirtualLoop, type LoopOptions } from '../../src/host/offline/virtualLoop';
import { DEFAULT_SWEEP_LEVEL, measureTable } from '../../src/rig/calibrate/measure';
import { exponentialSweep } from '../../src/rig/calibrate/sweep';
import { ofKind } from '../../src/rig/layout';
import { presetRig, type Rig } from '../../src/rig/rig';
import { onlyStages } from '../../src/rig/stages';
import { TABLE_SAMPLE_RATE } from '../../src/rig/station';
import type { Drift } from '../../src/rig/virtual/dibond';
import type { Palm } from '../../src/rig/virtual/palm';
import { parseScene } from '../../src/scene/scene';
import { ALUMINIUM } from '../../src/testing/aluminium';

export const SECOND = TABLE_SAMPLE_RATE;
export const TAP = { x: 0.31, y: 0.16 };
const SIGNAL_TO_NOISE_DB = 70;

interface SoundCard extends LoopOptions {
  /** The limiter's, where the host shortens it. */
  lookahead?: number;
}

export const SOUND_CARDS = {
  browser: {},
  paper: { roundTrip: PAPER_ROUND_TRIP, period: 32, lookahead: SHORT_LOOKAHEAD },
} satisfies Record<string, SoundCard>;

/** What has happened to a table since its calibration. */
export interface Mishap {
  drift?: Drift;
  palm?: Palm;
}

/** Less damped than in the tests, as in the paper. */
export const aluminium = () => parseScene({ ...ALUMINIUM, viscousDamping: 0.032 });

export const totalPower = (channels: Float32Array[]): number =>
  channels.reduce((sum, channel) => sum + meanPower(channel), 0);

export class BenchTable {
  rig = presetRig('paper', { soundCard: 'virtual', masterLevel: 0 });
  /** The RMS level on every input, in the calibration and ever after. */
  noise = 0;

  private constructor(
    readonly module: WebAssembly.Module,
    private readonly seed: number,
    readonly card: SoundCard,
  ) {}

  static async calibrated(
    module: WebAssembly.Module,
    seed: number,
    card: SoundCard = SOUND_CARDS.browser,
  ): Promise<BenchTable> {
    const table = new BenchTable(module, seed, card);
    table.noise = table.sweepResponse() * dbToGain(-SIGNAL_TO_NOISE_DB);
    table.rig = { ...table.rig, calibration: await measureTable(table.openLoop(), table.rig) };
    return table;
  }

  loop(changes: Partial<Rig>, { drift, palm }: Mishap = {}, scene = aluminium()): VirtualLoop {
    const { module, rig, seed, card } = this;
    const loop = new VirtualLoop(module, scene, { ...rig, ...changes }, seed, card);
    if (card.lookahead) loop.host.loop.engine.set(Setting.Lookahead, card.lookahead);
    loop.operator.setConverters(this.noise);
    if (drift) loop.operator.setDrift(drift);
    if (palm) loop.operator.setPalm(palm, 0);
    return loop;
  }

  /** Nothing is played, so the inputs hold only taps, noise and hum. */
  openLoop(mishap?: Mishap): VirtualLoop {
    return this.loop({ inputGain: -Infinity, stages: onlyStages() }, mishap);
  }

  /** The RMS level at a pickup while an exciter plays the calibration's sweep. */
  private sweepResponse(): number {
    const [exciters, pickups] = [ofKind(this.rig, 'exciter'), ofKind(this.rig, 'pickup')];
    const sweep = exponentialSweep(SECOND / 2, 30 / SECOND, 0.5, dbToGain(DEFAULT_SWEEP_LEVEL));
    const loop = this.openLoop();
    let power = 0;
    for (const { channel } of exciters) {
      const { inputs } = loop.run(2 * sweep.length, Object.assign([], { [channel]: sweep }));
      power += 2 * totalPower(pickups.map((pickup) => inputs[pickup.channel]));
    }
    return Math.sqrt(power / exciters.length / pickups.length);
  }
}
