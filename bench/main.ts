// The page that run.js and loop/run.js drive. To add a benchmark, list it here.

import { module } from './banks/altar';
import { antiResonators } from './benchmarks/antiResonators';
import { compare } from './benchmarks/compare';
import { glide } from './benchmarks/glide';
import { recompute } from './benchmarks/recompute';
import { render } from './benchmarks/render';
import { rig } from './benchmarks/rig';
import { ringOut } from './benchmarks/ringOut';
import { ritz } from './benchmarks/ritz';
import { scale } from './benchmarks/scale';
import { steps } from './benchmarks/steps';
import { zones } from './benchmarks/zones';
import { measureLoop, type LoopResult } from './loop/measureLoop';
import type { Benchmark } from './measure';

declare global {
  interface Window {
    benchmarks: Record<string, Benchmark>;
    measureLoop(seed: number): Promise<LoopResult>;
  }
}

window.measureLoop = (seed) => measureLoop(module, seed);
window.benchmarks = {
  compare,
  render,
  glide,
  scale,
  ringOut,
  recompute,
  ritz,
  zones,
  antiResonators,
  steps,
  rig,
};
