// The page that scripts/bench.js drives. To add a benchmark, list it here.

import { compare } from './benchmarks/compare';
import { glide } from './benchmarks/glide';
import { recompute } from './benchmarks/recompute';
import { ringOut } from './benchmarks/ringOut';
import { scale } from './benchmarks/scale';
import { zones } from './benchmarks/zones';
import type { Benchmark } from './measure';

declare global {
  interface Window {
    benchmarks: Record<string, Benchmark>;
  }
}

window.benchmarks = { compare, glide, scale, ringOut, recompute, zones };
