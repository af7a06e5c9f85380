// The entry point of the built command, dist/cli/main.js.

import { fileURLToPath } from 'node:url';
import { runProgram } from './program';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which is no fault.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`altar: Cannot write to standard output: ${error.message}\n`);
  process.exit(1);
});

process.exitCode = await runProgram(process.argv.slice(2), {
  appFolder: fileURLToPath(new URL('../app', import.meta.url)),
  env: process.env,
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
});
