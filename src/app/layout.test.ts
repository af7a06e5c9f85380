// The linter keeps the layout. Each case is a file that a careless change could add.

import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const linter = new ESLint();

async function complaints(filePath, code) {
  const [{ messages }] = await linter.lintText(`${code}\n`, { filePath });
  return messages.map(({ message }) => message).join(' ');
}

test.each([
  ['src/features/draw/new.ts', "export * from '../zones/edits';", 'never import each other'],
  ['src/features/draw/new.ts', "export const load = () => import('../zones');", 'never import'],
  ['src/features/devices/midi/new.ts', "export * from '../osc/osc';", 'never import each other'],
  ['src/ui/controls/new.ts', "export * from '../../features/draw/ink';", 'src/ui may not import'],
  ['src/core/new.ts', "export * from '../host/link';", 'Use the Host interface'],
  ['src/core/new.ts', 'export const open = () => new AudioContext();', 'Use the Host interface'],
  ['src/core/new.ts', 'export let count = 0; count++;', 'hidden singleton'],
  ['src/core/scene.ts', "export type { Core } from './core';", 'Import cycle'],
  ['src/plate/new.ts', "export * from 'node:fs';", 'must run anywhere'],
])('in %s, %s is refused', async (file, code, why) => {
  expect(await complaints(file, code)).toContain(why);
});

test('a feature may use the core, and the list of devices its devices', async () => {
  expect(await complaints('src/features/draw/new.ts', "export * from '../../core/core';")).toBe('');
  expect(await complaints('src/features/devices/new.ts', "export * from './midi';")).toBe('');
});
