// The command, run in this process on a temporary folder.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runProgram } from '../cli/program';

/**
 * The environment holds nothing of the user's, so no test can reach their sound server or settings.
 * To share one sandbox among a file's tests, pass `afterAll` as `atEnd`.
 */
export function sandbox(variables = {}, atEnd = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'altar-'));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  const env = {
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    PATH: join(folder, 'bin'),
    PULSE_SERVER: `unix:${folder}/socket`,
    ...variables,
  };

  function file(name, content, mode?) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { mode });
    return path;
  }

  async function altar(...args) {
    const result = { out: '', err: '' };
    const status = await runProgram(args, {
      appFolder: folder,
      env,
      out: (text) => (result.out += text),
      err: (text) => (result.err += text),
    });
    return { status, ...result };
  }

  const program = (name, script) => file(`bin/${name}`, `#!/bin/sh\n${script}\n`, 0o755);
  return { folder, env, file, program, altar };
}
