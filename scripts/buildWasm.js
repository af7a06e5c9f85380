// Compiles the two binaries. Run on its own, it is `npm run build:wasm`.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from './run.js';

runTool('assemblyscript', 'asc', ['--config', 'wasm/asconfig.json']);
runTool('assemblyscript', 'asc', ['--config', 'wasm/solver/asconfig.json']);

// The solver's few kilobytes become a script, so that any thread can start it without waiting for a file.
const text = readFileSync(join(ROOT, 'build/solver.wasm')).toString('base64');
writeFileSync(join(ROOT, 'build/solver.js'), `export default '${text}';\n`);
