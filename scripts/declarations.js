// Writes the library's .d.ts files: that of src/index.ts, and those that it leads to.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.js';

const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const program = ts.createProgram([join(ROOT, 'src/index.ts')], {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  // `npm run typecheck` checks the code. Leaving that out here makes the build much quicker.
  noCheck: true,
});

const sources = new Set([join(ROOT, 'src/index.ts')]);
for (const source of sources) {
  let text = '';
  const { diagnostics } = program.emit(program.getSourceFile(source), (_, all) => (text = all));
  if (diagnostics.length > 0 || !text) throw new Error(`The types of ${source} cannot be written.`);
  // Under Node's own resolution, a relative import must have its extension.
  text = text.replace(/(?<=(?:from |import\()['"])\.[^'"]*/g, (path) => {
    sources.add(join(dirname(source), `${path}.ts`));
    return `${path}.js`;
  });
  const target = join(ROOT, 'dist/library/types', relative(ROOT, source).replace(/ts$/, 'd.ts'));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, text);
}
