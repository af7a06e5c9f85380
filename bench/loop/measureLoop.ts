import { ALL_STAGES, onlyStages } from '../../src/rig/stages';
import { engineCost } from './cost';
import { relockSeconds } from './relock';
import { stableLimit } from './stability';
import { aluminium, BenchTable } from './table';

const DRIFT = { frequency: 1.005, damping: 1.2 };
/** A table in use is run this far under the gain that it can still bear after drifting. */
const MARGIN_DB = 6;

export type LoopResult = Awaited<ReturnType<typeof measureLoop>>;

/** Added stable levels are output levels, so a stage earns nothing by turning things down. */
export async function measureLoop(module: WebAssembly.Module, seed: number) {
  const table = await BenchTable.calibrated(module, seed);
  const limits = {
    none: stableLimit(table, onlyStages()),
    subtraction: stableLimit(table, onlyStages('subtraction')),
    all: stableLimit(table, ALL_STAGES),
    drifted: stableLimit(table, ALL_STAGES, DRIFT),
    driftedNone: stableLimit(table, onlyStages(), DRIFT),
  };
  const gainInUse = limits.drifted.gain - MARGIN_DB;
  return {
    subtractionDb: limits.subtraction.level - limits.none.level,
    allStagesDb: limits.all.level - limits.none.level,
    driftedDb: limits.drifted.level - limits.driftedNone.level,
    relockSeconds: relockSeconds(table, gainInUse),
    coreShare: engineCost(table, aluminium(), gainInUse).coreShare,
    gainInUse,
    limits,
  };
}
