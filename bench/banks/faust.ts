// Faust at its best: every mode is a constant, and denormals are not checked for.

import {
  FaustCompiler,
  FaustMonoDspGenerator,
  instantiateFaustModuleFromFile,
  LibFaust,
} from '@grame/faustwasm';
import dataUrl from '@grame/faustwasm/libfaust-wasm/libfaust-wasm.data?url';
import scriptUrl from '@grame/faustwasm/libfaust-wasm/libfaust-wasm.js?url';
import wasmUrl from '@grame/faustwasm/libfaust-wasm/libfaust-wasm.wasm?url';
import { timed } from '../measure';
import {
  BLOCK,
  blocksOf,
  FRAMES,
  hertz,
  NOISE,
  SAMPLE_RATE,
  t60Of,
  type Filter,
} from '../workload';
import type { Bank } from './bank';

function source(filters: Filter[]): string {
  const modes = filters.map(
    (filter) => `pm.modeFilter(${hertz(filter)}, ${t60Of(filter)}, ${filter.gain})`,
  );
  return `import("stdfaust.lib"); process = _ <: ${modes.join(', ')} :> _;`;
}

export async function faustBank(filters: Filter[]): Promise<Bank> {
  const library = new LibFaust(await instantiateFaustModuleFromFile(scriptUrl, dataUrl, wasmUrl));
  const generator = new FaustMonoDspGenerator();
  await generator.compile(new FaustCompiler(library), 'bank', source(filters), '-ftz 0');
  const processor = await generator.createOfflineProcessor(SAMPLE_RATE, BLOCK);
  processor.start();

  const output = new Float32Array(FRAMES);
  const blocks = blocksOf(NOISE, output);
  const render = () => {
    for (const [inputs, outputs] of blocks) processor.compute(inputs, outputs);
  };
  return { name: 'Faust pm.modeFilter', output, run: () => timed(render) };
}
