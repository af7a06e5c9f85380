import { MAX_VOICES, Meter } from '../../wasm/protocol/engine';
import type { Scene } from '../../src/scene/scene';
import { altarBank, hostFor } from '../banks/altar';
import { medianTimes, timed, type Benchmark } from '../measure';
import { verifySounding } from '../verify';
import { benchScene, FRAMES } from '../workload';

const ZONES = 64;
const RINGING = 3;

/** The first `count` cells of an 8 × 8 grid. */
function gridScene(count: number): Scene {
  const scene = benchScene({ modeCount: 100 });
  const zones = Array.from({ length: count }, (_, i) => ({
    ...scene.zones[0],
    id: `cell${i}`,
    polygon: scene.zones[0].polygon.map(([x, y]): [number, number] => [
      (x + (i % 8)) / 8,
      (y + (i >> 3)) / 8,
    ]),
  }));
  return { ...scene, zones };
}

const inCell = (i: number) => ({ x: (0.31 + (i % 8)) / 8, y: (0.16 + (i >> 3)) / 8 });

/** A second in which three zones are struck and ring. The performer's work counts too. */
function ringingRun(count: number) {
  const host = hostFor(gridScene(count));
  const { performer } = host;
  // Every zone has sounded once, so that the silent ones hold voices, as they would in use.
  for (let i = count - 1; i >= 0; i--) {
    performer.strike(inCell(i));
    host.render(0.01);
  }
  host.render(10);
  const bank = altarBank(host, new Float32Array(FRAMES));
  return async () => {
    const striking = timed(() => {
      for (let i = 0; i < RINGING; i++) performer.strike(inCell(i));
      host.flush();
    });
    const rendering = await bank.run();
    verifySounding(`${count} zones`, bank.output);
    if (host.meters()[Meter.RingingVoices] !== RINGING) {
      throw new Error(`Not ${RINGING} of the ${MAX_VOICES} voices are ringing.`);
    }
    return striking + rendering;
  };
}

export const zones: Benchmark = {
  title: `${RINGING} ringing zones of 100 modes`,
  async run() {
    const [alone, among] = await medianTimes([RINGING, ZONES].map(ringingRun));
    return [
      { name: 'Alone', value: alone, unit: 'ms a second' },
      { name: `Among ${ZONES}`, value: among, unit: 'ms a second' },
      { name: 'Cost against those alone', value: among / alone, unit: '×', atMost: 1.5 },
    ];
  },
};
