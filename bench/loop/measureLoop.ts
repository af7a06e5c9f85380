import { ALL_STAGES, onlyStages } from '../../src/rig/stages';
import { RESTING_PALM } from '../../src/rig/virtual/palm';
import { engineCost } from './cost';
import { relockTimes } from './relock';
import { stableLimit } from './stability';
import { aluminium, BenchTable, SOUND_CARDS } from './table';

const DRIFT = { drift: { frequency: 1.005, damping: 1.2 } };
const PALM = { palm: RESTING_PALM };
/** A table in use is run this far under the gain that it can still bear after drifting. */
const MARGIN_DB = 6;

export type LoopResult = Awaited<ReturnType<typeof measureLoop>>;

/** Added stable levels are output levels, so a stage earns nothing by turning things down. */
function figuresOf(table: BenchTable) {
  const limits = {
    none: stableLimit(table, onlyStages()),
    subtraction: stableLimit(table, onlyStages('subtraction')),
    all: stableLimit(table, ALL_STAGES),
    drifted: stableLimit(table, ALL_STAGES, DRIFT),
    driftedNone: stableLimit(table, onlyStages(), DRIFT),
    palm: stableLimit(table, ALL_STAGES, PALM),
    palmNone: stableLimit(table, onlyStages(), PALM),
  };
  const gainInUse = limits.drifted.gain - MARGIN_DB;
  return {
    subtractionDb: limits.subtraction.level - limits.none.level,
    allStagesDb: limits.all.level - limits.none.level,
    driftedDb: limits.drifted.level - limits.driftedNone.level,
    palmDb: limits.palm.level - limits.palmNone.level,
    ...relockTimes(table, gainInUse),
    coreShare: engineCost(table, aluminium(), gainInUse).coreShare,
    gainInUse,
    limits,
  };
}

/** The figures at a browser's round trip, with those at the paper's under `paper`. */
export async function measureLoop(module: WebAssembly.Module, seed: number) {
  return {
    ...figuresOf(await BenchTable.calibrated(module, seed, SOUND_CARDS.browser)),
    paper: figuresOf(await BenchTable.calibrated(module, seed, SOUND_CARDS.paper)),
  };
}
